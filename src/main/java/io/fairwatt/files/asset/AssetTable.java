package io.fairwatt.files.asset;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.fairwatt.files.table.Dimension;
import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.PriceCurrency;
import io.fairwatt.files.table.RowPicker;
import io.fairwatt.files.table.SeriesColumns;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.table.Unit;
import io.fairwatt.files.time.Readings;
import io.fairwatt.files.time.TimeColumn;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one table into a {@link ParsedTable} for each asset in it. Bad input in one asset's rows
 * fails only that asset.
 */
public final class AssetTable {
  private static final int DATA_ROWS = 12;

  private final TableReader reader;
  private final AssetLayout layout;
  private final InputFile source;
  private final AssetOptions options;
  private final AssetNaming naming;
  private final @Nullable HistoryRows history;
  private final @Nullable ForwardRows forwards;
  private final NumberColumn capacities;
  private final List<String> ignoredHeaders;
  private final RowPicker picker;
  private final SeriesColumns series;
  private final List<NumberColumn> prices;
  private final Map<String, String> spellings = new HashMap<>();
  private final Map<Owner, Draft> drafts = new LinkedHashMap<>();

  /** The asset that rows belong to. The hub is set only in a table of curves without history. */
  private record Owner(String asset, String hub) {}

  private static final class Draft {
    @Nullable Readings readings;
    final List<ForwardRows.QuoteRow> lines = new ArrayList<>();
    final List<PriceCurrency> currencies = new ArrayList<>();
    AssetSpec stated = AssetSpec.UNKNOWN;
    String error = "";
  }

  private AssetTable(
      TableReader reader,
      AssetLayout layout,
      InputFile source,
      AssetOptions options,
      AssetNaming naming) {
    this.reader = reader;
    this.layout = layout;
    this.source = source;
    this.options = options;
    this.naming = naming;
    TimeColumn time = source.use() == InputFile.Use.FORWARDS ? null : layout.time();
    history = time == null ? null : new HistoryRows(layout, time, options);
    ForwardColumns curve = source.use() == InputFile.Use.HISTORY ? null : layout.forwards();
    forwards = curve == null ? null : new ForwardRows(layout, curve);
    capacities =
        NumberColumn.of(
            layout.header(), layout.column(Field.CAPACITY_MW), Dimension.OUTPUT, Unit.UNSTATED);
    ignoredHeaders = layout.ignoredHeaders();
    picker = new RowPicker(layout.header());
    series = new SeriesColumns(layout.header(), layout.read());
    prices =
        Stream.concat(
                history == null ? Stream.empty() : history.prices().stream(),
                forwards == null ? Stream.empty() : forwards.prices().stream())
            .filter(column -> column.column() >= 0)
            .toList();
  }

  /** Reads a table. Bad input throws nothing: each result carries its own error. */
  public static List<ParsedTable> read(
      TableRef table,
      Supplier<TableReader> opener,
      InputFile source,
      AssetOptions options,
      AssetNaming naming) {
    try (TableReader reader = opener.get()) {
      if (source.use() == InputFile.Use.PROFILE) {
        return List.of(ProfileFile.parse(reader, source, options, naming));
      }
      Optional<ParsedTable> hourly =
          source.use() == InputFile.Use.FORWARDS
              ? HourlyCurve.parse(reader, guess(table, source, naming), options)
              : Optional.empty();
      if (hourly.isPresent()) {
        return List.of(hourly.get());
      }
      Optional<AssetLayout> layout =
          AssetLayout.find(reader, options.columns(), technology(table, source, naming));
      return layout.isPresent()
          ? new AssetTable(reader, layout.get(), source, options, naming).parseAll()
          : List.of(unrecognised(reader, source, options, naming));
    } catch (BadInputException e) {
      return List.of(failed(table, source, naming, e));
    }
  }

  public static ParsedTable failed(
      TableRef table, InputFile source, AssetNaming naming, BadInputException e) {
    return ParsedTable.empty(
        table, guess(table, source, naming), List.of(), String.valueOf(e.getMessage()));
  }

  /** The column that names the asset among these headers, or -1. */
  public static int assetColumn(String[] headers, AssetOptions options) {
    String userHeader = options.columns().get(Field.ASSET);
    return IntStream.range(0, headers.length)
        .filter(
            i ->
                userHeader == null
                    ? Field.named(headers[i]).equals(Optional.of(Field.ASSET))
                    : Headers.words(userHeader).equals(Headers.words(headers[i])))
        .findFirst()
        .orElse(-1);
  }

  /** Whether a table has the header of a history or of forwards. */
  public static boolean fits(TableReader reader, AssetOptions options) {
    return AssetLayout.find(reader, options.columns(), null).isPresent();
  }

  /** The technology that the settings, or else the names, give a table's asset. */
  private static @Nullable Technology technology(
      TableRef table, InputFile source, AssetNaming naming) {
    AssetSpec asset = guess(table, source, naming);
    return Optional.ofNullable(asset.technology())
        .or(() -> AssetSpec.technologyIn(asset.name()))
        .or(() -> AssetSpec.technologyIn(table.names().get(0)))
        .orElse(null);
  }

  private static AssetSpec guess(TableRef table, InputFile source, AssetNaming naming) {
    try {
      return naming.complete(AssetSpec.UNKNOWN.named(source.asset()), table);
    } catch (BadInputException e) {
      return AssetSpec.UNKNOWN;
    }
  }

  /**
   * Handles a table without a known header. A sheet of notes is skipped, but many dated rows are
   * data and give an error.
   */
  private static ParsedTable unrecognised(
      TableReader reader, InputFile source, AssetOptions options, AssetNaming naming) {
    long dated = reader.head().stream().filter(row -> MissingColumns.isDated(reader, row)).count();
    BadInputException problem = MissingColumns.of(reader, source.use(), options.columns());
    boolean named =
        !source.sheet().isEmpty()
            || guess(new TableRef("", "", reader.table().names().get(0)), source, naming)
                    .name()
                    .length()
                > 0;
    boolean listedAlone =
        !source.asset().isEmpty()
            && reader.table().sheet().isEmpty()
            && source.use() == InputFile.Use.FORWARDS;
    if ((dated >= DATA_ROWS && (named || dated > 200)) || (dated > 0 && listedAlone)) {
      throw problem;
    }
    return ParsedTable.empty(
        reader.table(),
        AssetSpec.UNKNOWN,
        dated > 0
            ? List.of(Warning.of("A table is left out. %s", problem.getMessage()))
            : List.of(),
        "");
  }

  private List<ParsedTable> parseAll() {

    for (TableRow row = reader.next(); row != null; row = reader.next()) {
      if (picker.picks(row)) {
        series.observe(row);
        read(row);
      }
    }
    picker.requireAny();
    List<ParsedTable> parsed = new ArrayList<>();
    String ownHub = naming.known(source.asset()).hub();
    drafts.forEach(
        (owner, draft) -> {
          // Where the settings list a table of many assets under one, only the rows of that asset
          // or its hub are kept.
          boolean ofAsset =
              source.asset().isEmpty()
                  || owner.asset.equals(source.asset())
                  || !layout.has(Field.ASSET);
          boolean ofHub =
              ownHub.isEmpty()
                  || drafts.size() == 1
                  || !owner.asset.isEmpty()
                  || owner.hub.isEmpty()
                  || owner.hub.equals(ownHub);
          if (ofAsset && ofHub) {
            parsed.add(parse(draft));
          }
        });
    return parsed;
  }

  private void read(TableRow row) {
    int column = layout.column(Field.ASSET);
    String name =
        row.cell(column) == null
            ? ""
            : spellings.computeIfAbsent(
                row.text(column), unused -> naming.spelling(reader.name(row, column)));
    if (!drafts.containsKey(new Owner(name, "")) && Headers.isBareTotal(name)) {
      return;
    }
    try {
      if (history != null) {
        history.read(row, () -> readings(draft(row, name)));
      }
      if (forwards != null) {
        forwards.read(row).ifPresent(line -> draft(row, name).lines.add(line));
      }
    } catch (BadInputException e) {
      if (name.isEmpty()) {
        throw e;
      }
      Draft draft = drafts.computeIfAbsent(new Owner(name, ""), unused -> new Draft());
      draft.stated = draft.stated.named(name);
      draft.error = draft.error.isEmpty() ? String.valueOf(e.getMessage()) : draft.error;
    }
  }

  private Readings readings(Draft draft) {
    if (draft.readings == null) {
      draft.readings = requireNonNull(history).newReadings().toldApartBy(series);
    }
    return draft.readings;
  }

  private Draft draft(TableRow row, String name) {
    if (name.isEmpty() && layout.has(Field.ASSET)) {
      throw reader.fault(row, layout.column(Field.ASSET), "the row names no asset");
    }
    String market = row.text(layout.column(Field.MARKET));
    // Without an asset column, each market's rows are an asset of that name.
    PlaceColumns places = layout.places();
    boolean byHub = history == null && name.isEmpty() && places.hub() >= 0;
    String key = name.isEmpty() && source.asset().isEmpty() && !byHub ? market : name;
    Owner owner = new Owner(key, byHub ? reader.name(row, places.hub()) : "");
    Draft draft = drafts.get(owner);
    if (draft == null) {
      draft = new Draft();
      double capacity = capacities.read(row);
      for (NumberColumn column : prices) {
        draft.currencies.add(new PriceCurrency(layout.header(), column));
      }
      draft.stated =
          AssetSpec.parse(
                  source.asset().isEmpty() || layout.has(Field.ASSET) ? key : source.asset(),
                  market,
                  row.text(layout.column(Field.TECHNOLOGY)),
                  capacity,
                  problem -> reader.fault(row, "%s", problem))
              .at(row.text(places.hub()), row.text(places.node()))
              .with(layout.facts().read(row))
              .or(layout.labels().asset(naming));
      drafts.put(owner, draft);
    } else if (!market.isEmpty()
        && draft.error.isEmpty()
        && !market.equalsIgnoreCase(draft.stated.market())) {
      throw reader.fault(
          row,
          layout.column(Field.MARKET),
          "the asset's earlier rows are in market '%s'",
          draft.stated.market());
    }
    if (history != null && draft.error.isEmpty()) {
      requireSame(row, places.hub(), draft.stated.hub());
      requireSame(row, places.node(), draft.stated.node());
      layout.facts().requireSame(row, draft.stated);
    }
    for (PriceCurrency currency : draft.currencies) {
      currency.observe(row);
    }
    return draft;
  }

  private void requireSame(TableRow row, int column, String place) {
    if (row.cell(column) != null && !reader.name(row, column).equals(place)) {
      throw reader.fault(row, column, "the asset's first row is at '%s'", place);
    }
  }

  private ParsedTable parse(Draft draft) {
    TableRef table = reader.table();
    AssetSpec asset = draft.stated;
    Set<Warning> warnings = new LinkedHashSet<>();
    Consumer<Warning> warn = table.asSubjectOf(warnings::add);
    try {
      Readings readings = draft.readings;
      asset = readings != null ? naming.complete(asset, table) : asset;
      if (!draft.error.isEmpty()) {
        throw new BadInputException(draft.error);
      }
      if (readings != null && !options.columns().containsKey(Field.GEN)) {
        GenerationColumn.requireFits(layout.header(), layout.column(Field.GEN), asset.technology());
      }
      Map<String, String> currencies = new TreeMap<>();
      draft.currencies.forEach(column -> column.named().forEach(currencies::putIfAbsent));
      options
          .markets()
          .find(asset.market())
          .ifPresent(market -> PriceCurrency.require(market, currencies));
      ParsedTable.Measured measured =
          readings == null
              ? null
              : requireNonNull(history)
                  .hours(readings, naming.market(asset, table), naming.capacityMw(asset), warn);
      List<ParsedTable.ParsedQuote> quotes =
          forwards == null
              ? List.of()
              : forwards.quotes(
                  draft.lines,
                  layout.labels().asOf().or(() -> Optional.ofNullable(options.asOf())),
                  warn);
      if (forwards != null && !quotes.isEmpty()) {
        reader.recordFinding(
            "forwards",
            forwards.prices().stream().map(NumberColumn::describe).collect(joining(", ")));
      }
      if (!ignoredHeaders.isEmpty()) {
        warn.accept(
            Warning.of(
                    "these columns are not read: %s. If one should be, name it in ingest.columns.",
                    String.join(", ", ignoredHeaders))
                .ofItsOwnKind());
      }
      return new ParsedTable(
          new ParsedTable.Metadata(
              table,
              asset,
              measured == null ? 0 : measured.hours().size(),
              measured == null ? null : measured.wholeDaysFrom(),
              measured == null ? null : measured.looksLike(),
              quotes.size(),
              currencies,
              List.copyOf(warnings),
              ""),
          measured,
          quotes,
          new double[0]);
    } catch (BadInputException e) {
      return ParsedTable.empty(table, asset, List.of(), String.valueOf(e.getMessage()));
    }
  }
}
