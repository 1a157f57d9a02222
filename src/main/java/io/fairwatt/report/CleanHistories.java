package io.fairwatt.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.AssetInputs;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HourRow;
import io.fairwatt.lake.asset.HubForwardRow;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.RandomStreams;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Writes each asset's cleaned hours and newest forwards as one CSV, on the executors. */
final class CleanHistories {
  private static final List<String> HEADER =
      List.of(
          "timestamp",
          "gen",
          "rt_hub",
          "da_hub",
          "rt_busbar",
          "da_busbar",
          "p_op",
          "peak_date",
          "peak",
          "off_peak");
  private static final DateTimeFormatter LOCAL_START =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);
  private static final DateTimeFormatter MONTH =
      DateTimeFormatter.ofPattern("MMM yy", Locale.ENGLISH);

  private CleanHistories() {}

  static List<String> write(Lake lake, String folder) {
    TableSchema<AssetRow> schema = TableSchema.of(AssetRow.class);
    if (!lake.has(schema.name())) {
      throw BadInputException.of("The lake %s has no assets.", lake.root());
    }
    Map<String, AssetRow> assets =
        new HashMap<>(
            schema.collect(lake.read(schema.name())).stream()
                .collect(toMap(AssetRow::asset, asset -> asset)));
    Dataset<Row> own = rowsOf(lake, ForwardRow.class);
    FileStore files = lake.files();
    int partitions = Datasets.tasks(lake.spark(), assets.size());
    return AssetInputs.of(
            DriverPool.of(lake.read(TableSchema.of(HourRow.class).name()), partitions),
            HubForwardRow.besideOwn(
                own,
                HubForwardRow.newest(rowsOf(lake, HubForwardRow.class)),
                rowsOf(lake, AssetRow.class)),
            partitions)
        .where(col("asset").isInCollection(assets.keySet()))
        .map(
            (MapFunction<AssetInputs, String>)
                inputs -> {
                  String file = FileStore.child(folder, fileName(inputs.asset()) + ".csv");
                  Csv.write(
                      files,
                      file,
                      HEADER,
                      rows(inputs.stored(requireNonNull(assets.get(inputs.asset())))));
                  return file;
                },
            Encoders.STRING())
        .collectAsList()
        .stream()
        .sorted()
        .toList();
  }

  private static Dataset<Row> rowsOf(Lake lake, Class<? extends Record> table) {
    TableSchema<?> schema = TableSchema.of(table);
    return lake.has(schema.name())
        ? schema.withAllColumns(lake.read(schema.name()))
        : schema.frame(lake.spark(), List.of());
  }

  /**
   * An asset's name made safe for a path. A name that had to change gets a hash, so that no two
   * collide.
   */
  static String fileName(String asset) {
    String safe = asset.replaceAll("[^A-Za-z0-9_ -]|^[-_ ]", "x");
    return safe.equals(asset)
        ? asset
        : safe + "." + Long.toHexString(RandomStreams.seeded(0).child(asset).key() >>> 16);
  }

  private static Iterator<List<@Nullable Object>> rows(StoredAsset asset) {
    History history = asset.hours().history();
    List<List<ForwardRow>> quotes =
        List.copyOf(
            asset.curve(LocalDate.MAX).stream()
                .collect(
                    groupingBy(CleanHistories::delivery, LinkedHashMap::new, Collectors.toList()))
                .values());
    return Datasets.map(
        IntStream.range(0, Math.max(history.size(), quotes.size())).iterator(),
        (Integer i) -> {
          @Nullable Object[] cells = new Object[HEADER.size()];
          if (i < history.size()) {
            cells[0] = LOCAL_START.format(history.date(i).atTime(history.hoursEnding()[i] - 1, 0));
            for (int q = 0; q < Quantity.COUNT; q++) {
              cells[1 + q] = Double.isNaN(history.values()[q][i]) ? null : history.values()[q][i];
            }
            cells[6] = history.peak()[i] ? "P" : "OP";
          }
          for (ForwardRow quote : i < quotes.size() ? quotes.get(i) : List.<ForwardRow>of()) {
            cells[7] = delivery(quote);
            cells[8 + quote.period().ordinal()] = quote.price();
          }
          return Arrays.asList(cells);
        });
  }

  private static String delivery(ForwardRow quote) {
    YearMonth month = quote.month();
    int before = month.getMonthValue() - 1;
    if (quote.months() == 12 && before == 0) {
      return "Cal-" + month.getYear();
    }
    if (quote.months() == 3 && before % 3 == 0) {
      return "Q" + (before / 3 + 1) + "-" + month.getYear();
    }
    return quote.months() == 1
        ? month.atDay(1).toString()
        : MONTH.format(month) + " - " + MONTH.format(month.plusMonths(quote.months() - 1));
  }
}
