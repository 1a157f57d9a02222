package io.fairwatt.engine;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HubForwardRow;
import io.fairwatt.model.Warning;
import io.fairwatt.model.valuation.hourly.CurveMoves;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Which forward curve each asset of a run uses: its newest up to a date. */
public record Curves(LocalDate latest, List<CurveInUse> inUse) {
  /**
   * One asset's curve, and the date of its oldest own one.
   *
   * @param firstDay the 1st of its first month, which may have ended
   * @param dated whether its date was stated
   */
  public record CurveInUse(
      String asset, LocalDate asOf, LocalDate firstDay, boolean dated, LocalDate oldest) {}

  /** The last day on which a curve may be dated to be used. */
  public static LocalDate latest(Settings settings) {
    return settings.optional("valuation.forwards-as-of", settings::date).orElse(LocalDate.MAX);
  }

  public static Curves newest(Run run, List<AssetRow> assets, LocalDate latest) {
    Set<String> names = assets.stream().map(AssetRow::asset).collect(toSet());
    Column asOf = functions.unix_date(col("as_of"));
    // Negating the date lets one min() find the newest curve and its first month together.
    Column newestFirst = functions.struct(functions.negate(asOf), firstOfMonth().as("month"));
    Column dated = functions.coalesce(col("dated"), lit(false)).as("dated");
    List<CurveInUse> curves =
        forwards(run, latest)
            .groupBy("asset")
            .agg(
                functions.max("as_of").as("asOf"),
                functions.min(newestFirst).getField("month").as("firstDay"),
                functions.max(functions.struct(asOf, dated)).getField("dated").as("dated"),
                functions.min("as_of").as("oldest"))
            .as(Datasets.encoder(CurveInUse.class))
            .collectAsList();
    List<CurveInUse> inUse = curves.stream().filter(curve -> names.contains(curve.asset)).toList();
    // Earlier releases loaded such curves. Tomorrow in UTC may be today elsewhere.
    LocalDate future = LocalDate.now(ZoneOffset.UTC).plusDays(2);
    run.warnAll(
        inUse.stream()
            .filter(curve -> !curve.asOf.isBefore(future))
            .map(
                curve ->
                    Warning.about(
                        curve.asset,
                        "its curve is dated %s, in the future, and hides every real one. Withdraw it with: remove curve NAME %s",
                        curve.asOf,
                        curve.asOf)));
    return new Curves(latest, inUse);
  }

  /**
   * For each asset, the near quotes of the last curve that had a month. A curve stops quoting a
   * month once it is under way.
   */
  public Map<String, List<ForwardRow>> lastQuoting(Run run, YearMonth month) {
    Column first = lit(month.atDay(1).toString()).cast("date");
    Column quotesIt =
        firstOfMonth()
            .leq(first)
            .and(functions.add_months(firstOfMonth(), col("months")).gt(first));
    Dataset<Row> rows =
        forwards(
            run,
            latest,
            (curves, owner) ->
                curves
                    .where(col("month").lt(functions.add_months(first, 12)))
                    .join(
                        curves
                            .where(quotesIt)
                            .groupBy(Stream.of(owner).map(functions::col).toArray(Column[]::new))
                            .agg(functions.max("as_of").as("as_of")),
                        ArrayUtils.add(owner, "as_of"),
                        "left_semi"));
    Map<String, List<ForwardRow>> byAsset =
        new HashMap<>(
            TableSchema.of(ForwardRow.class).collect(rows).stream()
                .collect(Collectors.groupingBy(ForwardRow::asset)));
    byAsset.replaceAll((asset, own) -> new ArrayList<>(ForwardRow.newest(own, latest)));
    return byAsset;
  }

  /**
   * False where the assets' curves are too young to tell the level's risk, which spares a query.
   */
  boolean mayHaveHistory(Run run) {
    return run.has(HubForwardRow.class)
        || inUse.stream()
            .anyMatch(curve -> !curve.oldest.plusDays(CurveMoves.MIN_DAYS).isAfter(curve.asOf));
  }

  /** The assets' own forwards, and the newest of their hubs. */
  static Dataset<Row> forwards(Run run, LocalDate latest) {
    return forwards(
        run, latest, (curves, owner) -> owner.length == 1 ? curves : HubForwardRow.newest(curves));
  }

  /** The same with every past curve of the hubs, and not only the newest. */
  static Dataset<Row> everyForward(Run run, LocalDate latest) {
    return forwards(run, latest, (curves, owner) -> curves);
  }

  /**
   * The same, after a filter. It is given each of the two tables, and the columns that name a
   * curve's asset or hub.
   */
  private static Dataset<Row> forwards(
      Run run, LocalDate latest, BiFunction<Dataset<Row>, String[], Dataset<Row>> choice) {
    Column inTime = functions.unix_date(col("as_of")).leq(latest.toEpochDay());
    Dataset<Row> own =
        choice.apply(CurveTables.OF_ASSETS.read(run).where(inTime), new String[] {"asset"});
    return run.rows(AssetRow.class).stream().anyMatch(asset -> asset.hub() != null)
            && CurveTables.OF_HUBS.areIn(run)
        ? HubForwardRow.besideOwn(
            own,
            choice.apply(
                CurveTables.OF_HUBS.read(run).where(inTime), new String[] {"market", "hub"}),
            run.read(AssetRow.class))
        : own;
  }

  /** For each asset with a curve, the day on which its prices held. */
  public Map<String, LocalDate> dates() {
    return inUse.stream()
        .collect(
            toMap(
                CurveInUse::asset,
                curve ->
                    ForwardRow.curveDate(curve.asOf, YearMonth.from(curve.firstDay), curve.dated)));
  }

  /**
   * A filter for the dates of the curves in use. It spares reading the many older curves of a daily
   * schedule.
   */
  Column onTheirDates() {
    return col("as_of")
        .isin(
            inUse.stream()
                .map(CurveInUse::asOf)
                .distinct()
                .map(date -> lit(date.toString()).cast("date"))
                .toArray());
  }

  /** The balance of a month starts on a later day. */
  private static Column firstOfMonth() {
    return functions.trunc(col("month"), "month");
  }
}
