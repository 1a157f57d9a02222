package io.fairwatt.bench;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.prices.NodeMonth;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.storage.IntervalPrices;
import io.fairwatt.model.storage.SyntheticPrices;
import io.fairwatt.model.storage.Timeline;
import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.SparkSession;

/** Made-up ERCOT nodes over 31,439 hours, as a lake or as the operator's daily files. */
final class SyntheticNodes {
  static final Market ERCOT =
      MarketSettings.of(SettingsLoader.load(ConfigFactory.empty())).require("ERCOT", "");
  static final Timeline PERIOD =
      Timeline.ofDays(ERCOT, LocalDate.of(2021, 3, 1), LocalDate.of(2024, 9, 30));

  static final SyntheticPrices MARKET = prices(PERIOD);

  static final LocalDate FIRST_FILE_DAY = LocalDate.of(2023, 1, 1);

  private SyntheticNodes() {}

  static SyntheticPrices prices(Timeline timeline) {
    return new SyntheticPrices(timeline, ERCOT.zone(), RandomStreams.seeded(1));
  }

  static String name(long node) {
    return "SYNTHETIC_" + node;
  }

  /** Writes the table as ingest-prices lays it out, without the 20 GB of CSV in between. */
  static void writeLake(SparkSession spark, Path folder, int nodes) {
    TableSchema<NodeMonth> table = TableSchema.of(NodeMonth.class);
    try (Lake lake = Cli.openLake(folder)) {
      lake.append(
          table.name(),
          table.stored(
              spark
                  .range(0, nodes, 1, Math.max(2, nodes / 1000))
                  .flatMap(
                      (FlatMapFunction<Long, NodeMonth>) SyntheticNodes::months,
                      Datasets.encoder(NodeMonth.class))),
          "market",
          "run",
          "month");
    }
  }

  /** A node's prices, one a line. */
  static Path writeSeries(Path folder, String node) throws IOException {
    return Files.write(
        folder.resolve(node + ".txt"),
        Arrays.stream(MARKET.dayAhead(node)).mapToObj(Double::toString).toList());
  }

  /** Writes one bus file for each day, named by its date. */
  static void writeDailyFiles(Path folder, int nodes, int days) throws IOException {
    Timeline timeline = Timeline.ofDays(ERCOT, FIRST_FILE_DAY, FIRST_FILE_DAY.plusDays(days - 1));
    SyntheticPrices market = prices(timeline);
    double[][] prices =
        IntStream.range(0, nodes)
            .mapToObj(node -> market.dayAhead(name(node)))
            .toArray(double[][]::new);
    Files.createDirectories(folder);
    for (int day = 0; day < days; day++) {
      try (Writer out = Files.newBufferedWriter(folder.resolve(timeline.date(day) + ".csv"))) {
        out.write("DeliveryDate,HourEnding,BusName,LMP,DSTFlag\n");
        for (int hour = timeline.dayStart(day); hour < timeline.dayEnd(day); hour++) {
          String time =
              String.format(
                  Locale.ROOT,
                  "%1$tm/%1$td/%1$tY,%2$02d:00,",
                  timeline.date(day),
                  timeline.clockHour(hour) + 1);
          String flag =
              hour > 0 && timeline.clockHour(hour - 1) == timeline.clockHour(hour)
                  ? ",Y\n"
                  : ",N\n";
          for (int node = 0; node < nodes; node++) {
            out.write(time + name(node) + "," + prices[node][hour] + flag);
          }
        }
      }
    }
  }

  /** The hours in the first so many daily files. */
  static int fileHours(int days) {
    return ERCOT.firstHour(FIRST_FILE_DAY.plusDays(days)) - ERCOT.firstHour(FIRST_FILE_DAY);
  }

  private static Iterator<NodeMonth> months(Long node) {
    double[] prices = MARKET.dayAhead(name(node));
    return IntStream.range(0, PERIOD.months())
        .mapToObj(PERIOD::yearMonth)
        .<NodeMonth>map(
            month -> {
              int first = ERCOT.firstHour(month.atDay(1));
              int end = ERCOT.firstHour(month.plusMonths(1).atDay(1));
              return NodeMonth.of(
                  ERCOT,
                  PriceKind.DA,
                  name(node),
                  month,
                  new IntervalPrices(
                      first,
                      1,
                      Arrays.copyOfRange(
                          prices, first - PERIOD.epochHour(0), end - PERIOD.epochHour(0))));
            })
        .iterator();
  }
}
