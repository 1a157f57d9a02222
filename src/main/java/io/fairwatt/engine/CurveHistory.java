package io.fairwatt.engine;

import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HubForwardRow;
import io.fairwatt.model.Warning;
import io.fairwatt.model.valuation.hourly.CurveMoves;
import io.fairwatt.model.valuation.hourly.LevelFit;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Fits the level's risk to the way in which the lake's curves have moved. */
public final class CurveHistory {
  private static final String VOLATILITY = "valuation.hourly.level-volatility";

  /** A market's hubs move together, so more than a few add time and no information. */
  private static final int OWNERS_PER_MARKET = 5;

  /** Curves that imply so many times the deviation in use get a warning. */
  private static final double MUCH_RISKIER = 1.5;

  /** How many curves one asset or hub has, and the day of its newest. */
  public record CurveSpan(String market, String owner, long curves, int lastDay) {}

  /** The moves of one asset's or hub's curves. */
  public record OwnerMoves(String owner, CurveMoves moves) {}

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
  static List<MarketFit> fits(Run run, LocalDate latest) {
    return fits(table -> run.has(table) ? Optional.of(run.read(table)) : Optional.empty(), latest);
  }

  public static boolean isFitted(Settings settings) {
    return settings.isText(VOLATILITY) && settings.text(VOLATILITY).equalsIgnoreCase("fitted");
  }

  /** The settings with the fitted factors, which the run then records and a replay reads. */
  public static Settings resolved(Settings settings, Lake lake) {
    LevelRisk fitted =
        fits(
                table ->
                    Optional.of(TableSchema.of(table).name()).filter(lake::has).map(lake::read),
                Curves.latest(settings))
            .stream()
            .filter(row -> row.market().equals(MarketFit.ALL))
            .findFirst()
            .orElseThrow(
                () ->
                    settings.invalid(
                        VOLATILITY,
                        "must be auto or a number until the lake has a year of curves, on "
                            + CurveMoves.MIN_CURVES
                            + " dates or more"))
            .fit()
            .appliedTo(ValuationSettings.levelRisk(settings));
    return with(with(settings, "lasting", fitted.lasting()), "fading", fitted.fading());
  }

  /** A warning where a market's curves have moved much more than the run assumes. */
  static Optional<Warning> warning(MarketFit market, LevelRisk assumed) {
    double implied = Math.sqrt(market.fit.appliedTo(assumed).variance(1));
    double used = Math.sqrt(assumed.variance(1));
    return implied > MUCH_RISKIER * used
        ? Optional.of(
            Warning.about(
                market.market,
                "past curves imply that the price level moves by %.0f%% in a year, and this run assumes %.0f%%, so its ranges are too narrow. Set %s = fitted, or raise the volatilities under valuation.hourly.level.",
                100 * implied,
                100 * used,
                VOLATILITY))
        : Optional.empty();
  }

  private static Settings with(Settings settings, String name, LevelRisk.LevelFactor factor) {
    String key = "valuation.hourly.level." + name;
    return settings
        .with(key + ".volatility", factor.volatility())
        .with(key + ".reversion", factor.reversion());
  }

  private static List<MarketFit> fits(
      Function<Class<? extends Record>, Optional<Dataset<Row>>> tables, LocalDate latest) {
    Column day = functions.unix_date(col("as_of"));
    Dataset<Row> quotes =
        quotes(tables).map(all -> all.where(day.leq(latest.toEpochDay()))).orElse(null);
    Map<String, List<CurveSpan>> byMarket = quotes == null ? Map.of() : longest(quotes, day);
    if (quotes == null || byMarket.isEmpty()) {
      return List.of();
    }

    Column wanted =
        byMarket.values().stream()
            .flatMap(List::stream)
            .map(
                span ->
                    col("asset")
                        .equalTo(span.owner)
                        .and(day.geq(span.lastDay - CurveMoves.WINDOW_DAYS)))
            .reduce(Column::or)
            .orElseThrow();
    Map<String, CurveMoves> moves =
        Datasets.byKey(
                TableSchema.of(ForwardRow.class).typed(quotes.where(wanted)),
                "asset",
                Datasets.tasks(quotes.sparkSession(), byMarket.size()),
                (List<ForwardRow> rows) ->
                    CurveMoves.of(ForwardRow.curves(rows))
                        .map(found -> new OwnerMoves(rows.get(0).asset(), found))
                        .stream()
                        .iterator(),
                Datasets.encoder(OwnerMoves.class))
            .collectAsList()
            .stream()
            .collect(toMap(OwnerMoves::owner, OwnerMoves::moves));
    List<MarketFit> rows = new ArrayList<>();
    byMarket.forEach((market, spans) -> fit(market, spans.stream(), moves).ifPresent(rows::add));
    fit(MarketFit.ALL, byMarket.values().stream().flatMap(List::stream), moves)
        .ifPresent(rows::add);
    return rows;
  }

  private static Optional<MarketFit> fit(
      String market, Stream<CurveSpan> spans, Map<String, CurveMoves> byOwner) {
    List<CurveMoves> all =
        spans.flatMap(span -> Stream.ofNullable(byOwner.get(span.owner))).toList();
    return LevelFit.of(all.stream().flatMap(owner -> owner.moves().stream()).toList())
        .map(
            fit ->
                new MarketFit(
                    market, all.stream().mapToDouble(CurveMoves::years).max().orElseThrow(), fit));
  }

  /** For each market, the assets and hubs that have the most curves, if they have enough. */
  private static Map<String, List<CurveSpan>> longest(Dataset<Row> quotes, Column day) {
    Map<String, List<CurveSpan>> byMarket =
        quotes
            .select(col("market"), col("asset").as("owner"), day.as("day"))
            .distinct()
            .groupBy("market", "owner")
            .agg(
                functions.count("*").as("curves"),
                functions.min("day").as("firstDay"),
                functions.max("day").as("lastDay"))
            .where(
                col("curves")
                    .geq(CurveMoves.MIN_CURVES)
                    .and(col("lastDay").minus(col("firstDay")).geq(CurveMoves.MIN_DAYS)))
            .as(Datasets.encoder(CurveSpan.class))
            .collectAsList()
            .stream()
            .sorted(
                Comparator.comparing((CurveSpan span) -> -span.curves)
                    .thenComparing(CurveSpan::owner))
            .collect(Collectors.groupingBy(CurveSpan::market, TreeMap::new, Collectors.toList()));
    byMarket.replaceAll(
        (market, spans) -> spans.subList(0, Math.min(spans.size(), OWNERS_PER_MARKET)));
    return byMarket;
  }

  /**
   * The assets' and the hubs' quotes in the columns of {@code forward_curves}, with their market.
   * The column {@code asset} holds a name that no other asset or hub has.
   */
  private static Optional<Dataset<Row>> quotes(
      Function<Class<? extends Record>, Optional<Dataset<Row>>> tables) {
    Optional<Dataset<Row>> ofAssets =
        tables
            .apply(ForwardRow.class)
            .flatMap(
                own ->
                    tables
                        .apply(AssetRow.class)
                        .map(assets -> own.join(assets.select("asset", "market"), "asset")))
            .map(own -> own.withColumn("asset", functions.concat(lit("asset "), col("asset"))));
    Optional<Dataset<Row>> ofHubs =
        tables
            .apply(HubForwardRow.class)
            .map(
                hubs ->
                    hubs.withColumn(
                        "asset", functions.concat_ws(" ", lit("hub"), col("market"), col("hub"))));
    return Stream.concat(ofAssets.stream(), ofHubs.stream())
        .reduce((own, hubs) -> own.unionByName(hubs, true));
  }
}
