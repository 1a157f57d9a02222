package io.fairwatt.job.prices;

import static org.apache.spark.sql.functions.col;

import io.fairwatt.ingest.prices.NodeDay;
import io.fairwatt.lake.storage.NodeMonth;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.MarketRun;
import io.fairwatt.model.storage.IntervalPrices;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.function.MapGroupsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.hipparchus.util.ArithmeticUtils;

/**
 * Joins the days just read, and what the lake holds, into one array for each node and month.
 *
 * <p>Both travel as <em>pieces</em>: a run of prices as bytes under its month's key. The lake's
 * piece has no source. A merged month is again a piece, with counts of what changed.
 */
final class MonthMerge {
  private static final StructType PIECE =
      new StructType()
          .add("market", DataTypes.StringType)
          .add("run", DataTypes.StringType)
          .add("month", DataTypes.StringType)
          .add("node", DataTypes.StringType)
          .add("source", DataTypes.StringType)
          .add("first_hour", DataTypes.IntegerType)
          .add("per_hour", DataTypes.IntegerType)
          .add("values", DataTypes.BinaryType)
          .add("prices", DataTypes.LongType)
          .add("added", DataTypes.LongType)
          .add("revised", DataTypes.LongType);
  private static final StructType KEY = new StructType(Arrays.copyOf(PIECE.fields(), 4));
  private static final String LAKE = "";

  private MonthMerge() {}

  static Encoder<Row> encoder() {
    return Encoders.row(PIECE);
  }

  static Row piece(NodeDay day) {
    return piece(
        RowFactory.create(day.market(), day.run().name(), day.month().toString(), day.node()),
        day.source(),
        day.prices(),
        0,
        0,
        0);
  }

  static Row piece(NodeMonth held) {
    return piece(
        RowFactory.create(held.market(), held.run().name(), held.month().toString(), held.node()),
        LAKE,
        held.intervals(),
        0,
        0,
        0);
  }

  static NodeMonth month(Row merged) {
    return NodeMonth.of(
        merged.getString(0),
        MarketRun.valueOf(merged.getString(1)),
        merged.getString(3),
        YearMonth.parse(merged.getString(2)),
        prices(merged));
  }

  /** A new price replaces the lake's; two new ones that differ are the user's to settle. */
  static Dataset<Row> merge(Dataset<Row> pieces, Map<String, Market> markets, int tasks) {
    Column[] key = Arrays.stream(KEY.fieldNames()).map(name -> col(name)).toArray(Column[]::new);
    return pieces
        .repartition(tasks, key)
        .groupBy(key)
        .as(Encoders.row(KEY), encoder())
        .mapGroups(
            (MapGroupsFunction<Row, Row, Row>)
                (month, rows) ->
                    merge(month, rows, Objects.requireNonNull(markets.get(month.getString(0)))),
            encoder());
  }

  private static Row merge(Row key, Iterator<Row> pieces, Market market) {
    YearMonth month = YearMonth.parse(key.getString(2));
    int first = market.firstHour(month.atDay(1));
    int hours = market.firstHour(month.plusMonths(1).atDay(1)) - first;
    IntervalPrices loaded = IntervalPrices.empty(first, hours, 1);
    IntervalPrices held = IntervalPrices.empty(first, hours, 1);
    List<Row> seen = new ArrayList<>();
    while (pieces.hasNext()) {
      Row piece = pieces.next();
      if (piece.getString(4).equals(LAKE)) {
        held = prices(piece);
      } else {
        loaded =
            loaded.overwrittenBy(
                prices(piece),
                (start, one, other) -> {
                  throw BadInputException.of(
                      "%s gives %s the price %s at %s, but %s gives %s. Load the one that should stand last, by itself.",
                      piece.getString(4),
                      key.getString(3),
                      other,
                      start,
                      sourceOf(start, seen),
                      one);
                });
        seen.add(piece);
      }
    }
    if (held.firstEpochHour() != first || held.hours() != hours) {
      throw BadInputException.of(
          "The lake's %s prices were loaded under another time zone than the settings now give that market.",
          market.name());
    }
    long before =
        held.count() * ArithmeticUtils.lcm(held.perHour(), loaded.perHour()) / held.perHour();
    long[] revised = {0};
    IntervalPrices merged = held.overwrittenBy(loaded, (start, old, now) -> revised[0]++);
    return piece(
        key,
        seen.isEmpty() ? LAKE : seen.get(0).getString(4),
        merged,
        loaded.count(),
        merged.count() - before,
        revised[0]);
  }

  private static String sourceOf(Instant start, List<Row> pieces) {
    return pieces.stream()
        .filter(piece -> prices(piece).has(start))
        .map(piece -> piece.getString(4))
        .findFirst()
        .orElseThrow();
  }

  private static Row piece(
      Row key, String source, IntervalPrices prices, long count, long added, long revised) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * prices.prices().length);
    bytes.asDoubleBuffer().put(prices.prices());
    return RowFactory.create(
        key.get(0),
        key.get(1),
        key.get(2),
        key.get(3),
        source,
        prices.firstEpochHour(),
        prices.perHour(),
        bytes.array(),
        count,
        added,
        revised);
  }

  private static IntervalPrices prices(Row piece) {
    byte[] bytes = (byte[]) piece.get(7);
    double[] prices = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(prices);
    return new IntervalPrices(piece.getInt(5), piece.getInt(6), prices);
  }
}
