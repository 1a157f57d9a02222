package io.fairwatt.files.asset;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.load.IngestJob;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a file as {@code ingest} does, without Spark. Its main method prints what was read. */
public final class AssetFiles {
  private static final Map<String, Hours> WORKBOOK = new HashMap<>();

  private AssetFiles() {}

  /** The three real plants by name, read once. */
  public static synchronized Map<String, Hours> workbook() {
    if (WORKBOOK.isEmpty()) {
      pieces(Reference.workbook(), "")
          .forEach(
              piece -> WORKBOOK.put(piece.metadata().asset().name(), piece.measured().hours()));
    }
    return WORKBOOK;
  }

  public static void main(String[] arguments) {
    try {
      pieces(Path.of(arguments[0]), arguments.length > 1 ? arguments[1] : "")
          .forEach(piece -> lines(piece).forEach(System.out::println));
    } catch (BadInputException e) {
      System.err.println("Error: " + e.getMessage());
      System.exit(2);
    }
  }

  /** The pieces with data. A table that names no asset is taken for one in ERCOT. */
  public static List<ParsedTable> pieces(Path file, String hocon) {
    Settings settings = SettingsLoader.load(ConfigFactory.parseString(hocon));
    TableFiles files =
        new TableFiles(new FileStore(Map.of()), IngestSettings.readOptions(settings));
    AssetOptions options = IngestJob.assetOptions(settings);
    AssetNaming naming = new AssetNaming(options.markets(), Map.of(), Map.of());
    AssetNaming fallback =
        new AssetNaming(
            options.markets(), Map.of("", new AssetSpec("", "ERCOT", null, null)), Map.of());
    List<ParsedTable> pieces = new ArrayList<>();
    for (String found : files.expand(List.of(file.toString()))) {
      for (TableRef table : files.tables(found)) {
        boolean named = AssetNaming.mentioned(table, options.markets().names()).isPresent();
        pieces.addAll(
            AssetTable.read(
                table,
                () -> files.open(table),
                new InputFile(found, "", "", InputFile.Use.BOTH),
                options,
                named ? naming : fallback));
      }
    }
    for (ParsedTable piece : pieces) {
      if (!piece.metadata().error().isEmpty()) {
        throw new BadInputException(piece.metadata().error());
      }
    }
    pieces.removeIf(piece -> piece.metadata().hours() + piece.metadata().quotes() == 0);
    if (pieces.isEmpty()) {
      throw new BadInputException(file + " holds no history or forwards.");
    }
    return pieces;
  }

  /** One line for each hour and each forward. */
  public static List<String> lines(ParsedTable piece) {
    List<String> lines = new ArrayList<>();
    if (piece.measured() != null) {
      History history = piece.measured().hours().history();
      for (int i = 0; i < history.size(); i++) {
        int hour = i;
        lines.add(
            Market.instant(history.epochHours()[i])
                + " HE"
                + history.hoursEnding()[i]
                + (history.peak()[i] ? " peak " : " off ")
                + ParsedTable.describe(q -> history.values()[q][hour]));
      }
    }
    quotes(List.of(piece)).stream()
        .map(Quotes.Dated::forward)
        .forEach(
            quote ->
                lines.add(
                    quote.firstMonth()
                        + " x"
                        + quote.months()
                        + " "
                        + quote.period().label()
                        + " "
                        + quote.price()));
    return lines;
  }

  /** On ERCOT's calendar, and with the first piece's history. */
  public static List<Quotes.Dated> quotes(List<ParsedTable> pieces) {
    ParsedTable.Measured measured = pieces.get(0).measured();
    return Quotes.of(
        pieces,
        Fixtures.ERCOT,
        (measured == null ? Hours.blank(0) : measured.hours()).history(),
        warning -> {});
  }

  public static List<String> lines(Path file, String hocon) {
    return pieces(file, hocon).stream().flatMap(piece -> lines(piece).stream()).toList();
  }
}
