package io.fairwatt.engine;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HubForwardRow;
import io.fairwatt.model.book.LevelFit;
import io.fairwatt.model.market.Seasons;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.apache.spark.sql.functions;

/** Fits the level's volatility and reversion to the way in which the lake's curves have moved. */
public final class CurveHistory {
  private static final String VOLATILITY = "valuation.hourly.level-volatility";
  private static final int LEAST_DAYS = 360;
  private static final int LEAST_CURVES = 12;
  private static final int WINDOW_YEARS = 3;

  /** A market's hubs move together, so more than a few add time and no information. */
  private static final int OWNERS_PER_MARKET = 5;

  /** The curves of one asset or hub. */
  public record CurveSpan(String market, String owner, long curves, int firstDay, int lastDay) {}

  /** The moves of one market's forwards that were so many months from delivery. */
  public record Bucket(
      String market, long months, double tenorDays, double squaredMoves, long days) {}

  /**
   * The level risk that a market's past curves imply.
   *
   * @param market {@link #ALL} for all markets together
   * @param curveYears the time that the curves span
   */
  public record MarketFit(String market, double curveYears, LevelFit fit) {
    public static final String ALL = "(all)";
  }

  private CurveHistory() {}

  /** One row for each market with a year or more of curves, and one for all of them. */
  public static List<MarketFit> fits(Run run, LocalDate latest) {
    return fits(table -> run.has(table) ? Optional.of(run.read(table)) : Optional.empty(), latest);
  }

  public static boolean isFitted(Settings settings) {
    return settings.isText(VOLATILITY) && settings.text(VOLATILITY).equalsIgnoreCase("fitted");
  }

  /**
   * The settings with {@code fitted} replaced by figures, which the run then records and a replay
   * reads.
   */
  public static Settings resolved(Settings settings, Lake lake) {
    LevelFit fit =
        fits(
                table ->
                    Optional.of(TableSchema.of(table).name()).filter(lake::has).map(lake::read),
                Curves.latest(settings))
            .stream()
            .filter(row -> row.market().equals(MarketFit.ALL))
            .map(MarketFit::fit)
            .findFirst()
            .orElseThrow(
                () ->
                    settings.invalid(
                        VOLATILITY,
                        "must be a number until the lake has a year of curves, on "
                            + LEAST_CURVES
                            + " dates or more"));
    // Whole percents keep a daily run's assumptions from changing with every curve.
    return with(settings, Math.rint(100 * fit.volatility()) / 100)
        .with("valuation.hourly.level-reversion", Math.rint(100 * fit.reversion()) / 100);
  }

  /** With this volatility, so that the other settings can be checked before the lake is open. */
  public static Settings with(Settings settings, double volatility) {
    return settings.with(VOLATILITY, volatility);
  }

  private static List<MarketFit> fits(
      Function<Class<? extends Record>, Optional<Dataset<Row>>> tables, LocalDate latest) {
    Dataset<Row> quotes =
        quotes(tables).map(all -> all.where(col("day").leq(latest.toEpochDay()))).orElse(null);
    if (quotes == null) {
      return List.of();
    }
    Map<String, List<CurveSpan>> byMarket =
        quotes
            .select("market", "owner", "day")
            .distinct()
            .groupBy("market", "owner")
            .agg(
                functions.count("*").as("curves"),
                functions.min("day").as("firstDay"),
                functions.max("day").as("lastDay"))
            .where(
                col("curves")
                    .geq(LEAST_CURVES)
                    .and(col("lastDay").minus(col("firstDay")).geq(LEAST_DAYS)))
            .as(Datasets.encoder(CurveSpan.class))
            .collectAsList()
            .stream()
            .sorted(
                Comparator.comparing((CurveSpan span) -> -span.curves)
                    .thenComparing(CurveSpan::owner))
            .collect(Collectors.groupingBy(CurveSpan::market, TreeMap::new, Collectors.toList()));
    List<CurveSpan> spans =
        byMarket.values().stream()
            .flatMap(market -> market.stream().limit(OWNERS_PER_MARKET))
            .toList();
    if (spans.isEmpty()) {
      return List.of();
    }
    int from = spans.stream().mapToInt(CurveSpan::lastDay).max().orElseThrow() - 366 * WINDOW_YEARS;
    List<Bucket> buckets =
        buckets(
            quotes.where(
                col("day")
                    .geq(from)
                    .and(
                        col("owner")
                            .isInCollection(spans.stream().map(CurveSpan::owner).toList()))));
    List<MarketFit> rows = new ArrayList<>();
    for (String market :
        Stream.concat(byMarket.keySet().stream(), Stream.of(MarketFit.ALL)).toList()) {
      Predicate<String> counts = other -> market.equals(MarketFit.ALL) || market.equals(other);
      double years =
          spans.stream()
                  .filter(span -> counts.test(span.market))
                  .mapToInt(span -> span.lastDay - Math.max(from, span.firstDay))
                  .max()
                  .orElseThrow()
              / 365.25;
      LevelFit.of(
              buckets.stream()
                  .filter(bucket -> counts.test(bucket.market))
                  .map(
                      bucket ->
                          new LevelFit.Moves(
                              bucket.tenorDays / bucket.days / 365.25,
                              bucket.squaredMoves,
                              bucket.days / 365.25))
                  .toList())
          .ifPresent(fit -> rows.add(new MarketFit(market, years, fit)));
    }
    return rows;
  }

  /** The assets' and the hubs' quotes, each under a name for its owner. */
  private static Optional<Dataset<Row>> quotes(
      Function<Class<? extends Record>, Optional<Dataset<Row>>> tables) {
    return Stream.concat(
            tables
                .apply(ForwardRow.class)
                .flatMap(
                    own ->
                        tables
                            .apply(AssetRow.class)
                            .map(
                                assets ->
                                    own.join(assets.select("asset", "market"), "asset")
                                        .withColumn(
                                            "owner",
                                            functions.concat(lit("asset "), col("asset")))))
                .stream(),
            tables
                .apply(HubForwardRow.class)
                .map(
                    hubs ->
                        hubs.withColumn(
                            "owner",
                            functions.concat_ws(" ", lit("hub"), col("market"), col("hub"))))
                .stream())
        .map(
            frame ->
                frame.select(
                    col("market"),
                    col("owner"),
                    functions.unix_date(col("as_of")).as("day"),
                    col("month"),
                    col("months"),
                    col("period"),
                    col("price")))
        .reduce(Dataset::unionByName);
  }

  private static List<Bucket> buckets(Dataset<Row> quotes) {
    WindowSpec oneForward = Window.partitionBy("owner", "month", "months", "period").orderBy("day");
    Column firstEnd =
        functions
            .min(functions.unix_date(functions.last_day(col("month"))))
            .over(Window.partitionBy("owner", "day"));
    Column days = col("day").minus(functions.lag("day", 1).over(oneForward));
    Column middle = functions.unix_date(col("month")).plus(col("months").multiply(15.2));
    Column move = functions.log(col("price").divide(functions.lag("price", 1).over(oneForward)));
    // A curve whose first month had ended is undated, and a month under way no longer moves freely.
    return quotes
        .withColumn("firstEnd", firstEnd)
        .where(
            col("day")
                .leq(col("firstEnd"))
                .and(col("day").lt(functions.unix_date(col("month"))))
                .and(col("price").geq(Seasons.NEAR_ZERO_PRICE)))
        .select(
            col("market"),
            days.as("days"),
            middle.minus(col("day")).plus(days.divide(2)).as("tenor"),
            move.multiply(move).as("squared"))
        .where(col("days").isNotNull())
        .groupBy(col("market"), functions.floor(col("tenor").divide(30.4)).as("months"))
        .agg(
            exactly(col("tenor").multiply(col("days"))).as("tenorDays"),
            exactly(col("squared")).as("squaredMoves"),
            functions.sum("days").as("days"))
        .as(Datasets.encoder(Bucket.class))
        .collectAsList()
        .stream()
        .sorted(Comparator.comparing(Bucket::market).thenComparing(Bucket::months))
        .toList();
  }

  /** Decimals add up the same in any order. */
  private static Column exactly(Column values) {
    return functions.sum(values.cast("decimal(28,14)")).cast("double");
  }
}
