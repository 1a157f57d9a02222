package io.fairwatt.load;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.files.asset.AssetFiles;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.AssetOptions;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.prices.PriceFile;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.FileStore;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.storage.IntervalPrices;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.function.Executable;

/** Reads files as the two loads do, without Spark. Its main method prints what a file holds. */
public final class Loads {
  private Loads() {}

  /** Takes the kind of file (prices, history or forwards), its path and settings. */
  public static void main(String[] arguments) {
    try {
      System.out.println(
          arguments[0].equals("prices")
              ? prices(Path.of(arguments[1]), arguments[2])
              : String.join(
                  "\n",
                  AssetFiles.lines(table(arguments[2].replace("FILE", '"' + arguments[1] + '"')))));
    } catch (BadInputException e) {
      System.err.println("Error: " + e.getMessage());
      System.exit(2);
    }
  }

  static String check(String hocon) {
    StringBuilder shown = new StringBuilder();
    new CheckFiles(settings(hocon), line -> shown.append(line).append('\n')).run();
    return shown.toString();
  }

  /** The prices of each "MARKET RUN node", by the start of their interval. */
  static NavigableMap<String, NavigableMap<Instant, Double>> prices(Path file, String hocon) {
    Settings settings = settings(hocon);
    NavigableMap<String, NavigableMap<Instant, Double>> series = new TreeMap<>();
    Datasets.drain(
            new PriceFile(files(settings), PriceSettings.of(settings), file.toString())::next)
        .forEachRemaining(
            day -> {
              IntervalPrices run = day.prices();
              NavigableMap<Instant, Double> prices =
                  series.computeIfAbsent(
                      day.market() + " " + day.kind() + " " + day.node(),
                      unused -> new TreeMap<>());
              IntStream.range(0, run.prices().length)
                  .filter(i -> !Double.isNaN(run.prices()[i]))
                  .forEach(
                      i ->
                          prices.put(
                              Market.instant(run.firstEpochHour())
                                  .plusSeconds(3600L * i / run.perHour()),
                              run.prices()[i]));
            });
    return series;
  }

  /** The table of the first file under {@code assets}. */
  static ParsedTable table(String hocon) {
    Settings settings = settings(hocon);
    AssetOptions options = IngestJob.assetOptions(settings);
    Manifest manifest = Manifest.of(settings, files(settings), options.markets());
    SourceReader reader =
        new SourceReader(
            files(settings),
            options,
            new AssetNaming(options.markets(), manifest.declared(), Map.of()));
    ParsedTable table =
        reader.tasks(manifest.sources().get(0)).stream()
            .flatMap(task -> reader.read(task).stream())
            .filter(
                each ->
                    each.metadata().hours() + each.metadata().quotes() > 0
                        || !each.metadata().error().isEmpty())
            .findFirst()
            .orElseThrow(() -> new BadInputException("The file holds no history or forwards."));
    if (!table.metadata().error().isEmpty()) {
      throw new BadInputException(table.metadata().error());
    }
    return table;
  }

  static BadInputException refusal(Executable load) {
    return Assertions.assertThrows(BadInputException.class, load);
  }

  private static Settings settings(String hocon) {
    return SettingsLoader.load(ConfigFactory.parseString(hocon));
  }

  private static TableFiles files(Settings settings) {
    return new TableFiles(new FileStore(Map.of()), IngestSettings.readOptions(settings));
  }
}
