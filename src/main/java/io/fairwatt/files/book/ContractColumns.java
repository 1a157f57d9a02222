package io.fairwatt.files.book;

import static java.util.Objects.requireNonNull;

import io.fairwatt.files.table.Dimension;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.PriceCurrency;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.table.Unit;
import io.fairwatt.files.time.DateColumn;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.book.InvalidTermException;
import io.fairwatt.model.book.Metering;
import io.fairwatt.model.book.MwTable;
import io.fairwatt.model.book.NegativePrices;
import io.fairwatt.model.book.StrikeSchedule;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Market;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a contract's terms from a row. Each error names its row and column. */
final class ContractColumns {
  private static final List<String> KNOWN =
      Stream.of(List.of("contract", "counterparty", "asset"), TermSheet.NAMES, List.of("currency"))
          .flatMap(List::stream)
          .toList();
  private static final List<String> PRICES =
      List.of("strike", "cap", "premium", "certificate_price");

  /** Headers of the user's own remarks, which are ignored. */
  private static final String REMARKS =
      "notes?|comments?|remarks?|description|trader|tradedate|signed(on)?|ref(erence)?";

  private static final int MAX_YEARS_AHEAD = 55;

  private final Header header;
  private final TableReader reader;
  private final SideTables sideTables;
  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<String, NumberColumn> numbers = new HashMap<>();
  private final boolean dayFirst;
  private final boolean needStrikes;

  ContractColumns(Header header, List<TableRow> rows, SideTables sideTables, boolean needStrikes) {
    this.needStrikes = needStrikes;
    this.header = header;
    this.sideTables = sideTables;
    reader = header.reader();
    KNOWN.forEach(term -> columns.put(term, header.column(headers(term))));
    for (int column = 0;
        column < rows.stream().mapToInt(TableRow::width).max().orElse(0);
        column++) {
      requireKnown(column, rows);
    }
    PRICES.forEach(
        term -> numbers.put(term, NumberColumn.of(header, headers(term), Dimension.PRICE)));
    List.of("mw", "fixed_mwh")
        .forEach(term -> numbers.put(term, NumberColumn.of(header, term, Dimension.OUTPUT)));
    List.of("share", "escalator")
        .forEach(
            term -> numbers.put(term, NumberColumn.of(header, term, Dimension.OUTPUT_OR_SHARE)));
    // An end such as 31/12 settles the order for the starts too.
    DateColumn dates = new DateColumn(reader, column("start"), ReadOptions.DateOrder.AUTO);
    rows.forEach(
        row ->
            List.of("start", "end").forEach(term -> dates.observe(stamp(row, term), row.number())));
    dayFirst = dates.dayFirst();
  }

  /** The headers of a term. A second column for one term is refused as unknown. */
  static String headers(String term) {
    return switch (term) {
      case "contract", "counterparty", "asset" -> term + "|" + term + " name|" + term + " id";
      case "start", "end" ->
          String.format("%1$s|%1$s date|delivery %1$s|delivery %1$s date|term %1$s", term);
      case "strike" -> "strike|strike price";
      default -> term;
    };
  }

  TermSheet terms(TableRow row, ContractFiles.ContractedAsset plant) {
    Structure structure =
        choice(row, "structure", Structure.class)
            .orElseThrow(() -> fault(row, "structure", "a structure is needed"));
    TermSheet.DeliveryDays days =
        new TermSheet.DeliveryDays(
            stamp(row, "start").date(dayFirst), stamp(row, "end").date(dayFirst));
    TermSheet terms =
        new TermSheet(
            structure,
            choice(row, "side", TermSheet.Side.class).orElse(TermSheet.Side.SELL),
            days,
            strike(row, days, plant.market()),
            volume(row),
            new TermSheet.Floating(
                settles(row, plant),
                choice(row, "negative_prices", NegativePrices.class).orElse(NegativePrices.PAY)),
            new TermSheet.Extras(
                extra(row, "cap", structure == Structure.COLLAR),
                extra(row, "premium", structure.isOption()),
                extra(row, "certificate_price", structure == Structure.PAP_BUSBAR)),
            new TermSheet.Energy(
                choice(row, "volume", Metering.class).orElse(null),
                extra(row, "fixed_mwh", false)));
    try {
      terms.contract();
    } catch (InvalidTermException e) {
      throw fault(row, e.term(), String.valueOf(e.getMessage()));
    }
    if (days.end().isAfter(LocalDate.now(ZoneOffset.UTC).plusYears(MAX_YEARS_AHEAD))) {
      throw fault(
          row, "end", "this lies more than " + MAX_YEARS_AHEAD + " years ahead. Check the year");
    }
    for (String term : PRICES) {
      if (!isBlank(row, term) && reader.isNumber(row, column(term))) {
        PriceCurrency currency = new PriceCurrency(header, number(term));
        currency.observe(row);
        PriceCurrency.require(plant.market(), currency.named());
      }
    }
    return terms;
  }

  private void requireKnown(int column, List<TableRow> rows) {
    String text = header.text(column);
    if (!columns.containsValue(column)
        && !Headers.key(text).matches(REMARKS)
        && rows.stream().anyMatch(row -> row.cell(column) != null)) {
      BadInputException unknown =
          reader.fault(
              header.row(),
              column,
              "this is no term that the book knows, and might change what a contract is worth. Remove it, or call it 'notes'");
      throw new BadInputException(
          unknown.getMessage() + (text.isEmpty() ? "" : Spelling.suggest(text, KNOWN)));
    }
  }

  private TermSheet.Strike strike(TableRow row, TermSheet.DeliveryDays days, Market market) {
    double escalator = isBlank(row, "escalator") ? 0 : share(row, "escalator");
    if (isBlank(row, "strike")) {
      if (needStrikes) {
        throw fault(row, "strike", "a strike is needed");
      }
      return new TermSheet.Strike(Double.NaN, escalator, null);
    }
    if (reader.isNumber(row, column("strike"))) {
      return new TermSheet.Strike(number("strike").require(row), escalator, null);
    }
    String text = row.text(column("strike"));
    return withCellError(
        row,
        "strike",
        () -> {
          if (!text.matches("(?s)\\d{4}(-\\d+)?\\s*[=:].*")) {
            return sideTables
                .schedule(reader.table(), text, reader.name(row, column("contract")), market)
                .over(days, escalator);
          }
          Unit unit = number("strike").unit();
          SortedMap<String, Double> strikes = StrikeSchedule.parse(text).strikes();
          strikes.replaceAll((period, strike) -> unit.convert(strike));
          return new StrikeSchedule(strikes).over(days, escalator);
        });
  }

  private TermSheet.Volume volume(TableRow row) {
    double share = isBlank(row, "share") ? Double.NaN : share(row, "share");
    if (!isBlank(row, "mw") && !reader.isNumber(row, column("mw"))) {
      String text = row.text(column("mw"));
      return new TermSheet.Volume(
          share == 0 ? Double.NaN : share,
          Double.NaN,
          withCellError(
                  row,
                  "mw",
                  () ->
                      text.matches("(?s)[\\d.\\s]+[;|\\n].*")
                          ? MwTable.parse(text)
                          : sideTables.mwTable(reader.table(), text))
              .text());
    }
    double mw = isBlank(row, "mw") ? Double.NaN : number("mw").read(row);
    if (Double.isNaN(share) && Double.isNaN(mw)) {
      throw fault(
          row, column("share") < 0 ? "mw" : "share", "a share of the output or MW are needed");
    }
    // A spreadsheet may have a zero for the one that does not apply.
    return new TermSheet.Volume(
        share == 0 && mw > 0 ? Double.NaN : share, mw == 0 && share > 0 ? Double.NaN : mw, null);
  }

  /**
   * The price that a contract settles on. The default is real time, or day-ahead where the asset
   * has no other.
   */
  private TermSheet.Settles settles(TableRow row, ContractFiles.ContractedAsset plant) {
    TermSheet.Settles settles =
        choice(row, "settles", TermSheet.Settles.class)
            .orElse(
                plant.auctions().contains(Auction.RT)
                    ? TermSheet.Settles.RT
                    : TermSheet.Settles.DA);
    if (!settles
        .at(false)
        .pricedBy(plant.auctions().stream().map(Auction::hub).collect(Collectors.toSet()))) {
      throw fault(row, "settles", "the asset has no " + settles.label() + " prices to settle on");
    }
    return settles;
  }

  /** Reads an optional term. A zero counts as absent, unless the structure has that term. */
  private double extra(TableRow row, String term, boolean applies) {
    double value = isBlank(row, term) ? Double.NaN : number(term).read(row);
    return value == 0 && !applies ? Double.NaN : value;
  }

  private double share(TableRow row, String term) {
    int column = column(term);
    if (row.cell(column) instanceof String text && text.endsWith("%")) {
      @Nullable Object[] cells = row.cells().clone();
      cells[column] = text.replaceFirst("\\h*%$", "");
      return reader.requiredNumber(new TableRow(row.number(), cells), column) / 100;
    }
    double share = number(term).require(row);
    if (!Set.of(Unit.UnitKind.UNSTATED, Unit.UnitKind.SHARE).contains(number(term).unit().kind())) {
      throw fault(row, term, "this is a fraction or a percentage, and takes no other unit");
    }
    return share;
  }

  private ParsedTime stamp(TableRow row, String term) {
    ParsedTime stamp =
        reader
            .parseTime(row, column(term))
            .orElseThrow(() -> reader.isNot(row, column(term), "a day such as 2026-01-31"));
    boolean endOfDay = term.equals("end") && stamp.minute() >= 23 * 60 + 59;
    if (stamp.hasTime() && stamp.minute() != 0 && !endOfDay) {
      throw fault(row, term, "a contract covers whole local days, and takes no time of day");
    }
    if (stamp.yearFirst() != null
        && row.text(column(term)).matches("[-\\d]+")
        && reader.options().dateOrder() == ReadOptions.DateOrder.AUTO) {
      throw fault(row, term, "the year may come first or last. Write it with four digits");
    }
    return stamp;
  }

  private <E extends Enum<E> & Labelled> Optional<E> choice(
      TableRow row, String term, Class<E> type) {
    return isBlank(row, term)
        ? Optional.empty()
        : Optional.of(
            Labelled.parse(type, Headers.visible(row.text(column(term))).replace(' ', '_'))
                .orElseThrow(
                    () ->
                        reader.isNot(
                            row,
                            column(term),
                            "one of "
                                + Arrays.stream(type.getEnumConstants())
                                    .filter(each -> !each.label().equals("merchant"))
                                    .map(each -> each.label())
                                    .collect(Collectors.joining(", ")))));
  }

  private boolean isBlank(TableRow row, String term) {
    return row.cell(column(term)) == null || row.text(column(term)).matches("(?i)\\p{Pd}+|n/a");
  }

  private <T> T withCellError(TableRow row, String term, Supplier<T> read) {
    try {
      return read.get();
    } catch (IllegalArgumentException e) {
      throw fault(row, term, String.valueOf(e.getMessage()));
    }
  }

  /** An error in a term's cell. The message names the term if the table has no column for it. */
  private BadInputException fault(TableRow row, String term, String problem) {
    return reader.fault(
        row, column(term), column(term) < 0 ? "%s (column " + term + ")" : "%s", problem);
  }

  private int column(String term) {
    return columns.getOrDefault(term, -1);
  }

  private NumberColumn number(String term) {
    return requireNonNull(numbers.get(term));
  }
}
