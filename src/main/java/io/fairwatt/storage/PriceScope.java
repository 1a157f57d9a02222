package io.fairwatt.storage;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.engine.Run;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.prices.NodeMonth;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.storage.IntervalPrices;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.Reserves;
import io.fairwatt.model.storage.Service;
import io.fairwatt.model.storage.Timeline;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One market's prices over one period.
 *
 * @param endHour the epoch hour after the period's last
 * @param nodes those that have a price in the period's months
 * @param intervals whether to read the prices within the hour
 */
record PriceScope(
    Market market,
    Auction run,
    int firstHour,
    int endHour,
    Set<String> nodes,
    Intervals intervals,
    @Nullable Reserves reserves)
    implements Serializable {

  /** What becomes of prices that are published more often than hourly. */
  public enum Intervals {
    NONE,
    AVERAGED,
    READ
  }

  /** Work on one node, done on an executor. */
  interface NodeWork extends Serializable {
    void apply(String node, NodePrices prices, TaskOutput out);
  }

  public Timeline timeline() {
    return new Timeline(market, firstHour, endHour);
  }

  public LocalDate firstDay() {
    return market.localStart(firstHour).toLocalDate();
  }

  public LocalDate lastDay() {
    return market.localStart(endHour - 1).toLocalDate();
  }

  public boolean isSynthetic() {
    return market.equals(PriceOptions.SYNTHETIC);
  }

  /** Tells the run's readers which prices its figures rest on. */
  public void record(Run job) {
    if (isSynthetic()) {
      job.warn(Warning.of("The prices are synthetic: the demo made them up."));
    }
    job.paysIn(market.name(), market.currency());
    job.write(new StoragePeriodRow(market.name(), run, firstDay(), lastDay(), endHour - firstHour));
  }

  public PriceScope only(Collection<String> chosen) {
    return new PriceScope(
        market,
        run,
        firstHour,
        endHour,
        Set.copyOf(chosen.stream().filter(nodes::contains).toList()),
        intervals,
        reserves);
  }

  public PriceScope withIntervals() {
    return new PriceScope(
        market,
        run,
        firstHour,
        endHour,
        nodes,
        intervals == Intervals.NONE ? intervals : Intervals.READ,
        reserves);
  }

  /** This scope with the market's ancillary prices, of which the period must have some. */
  public PriceScope withReserves(Run job, Map<Service, Double> heldHours) {
    Map<String, List<NodeMonth>> byName =
        TableSchema.of(NodeMonth.class).collect(months(job, PriceKind.AS.name())).stream()
            .collect(Collectors.groupingBy(NodeMonth::node, TreeMap::new, Collectors.toList()));
    Map<Service, double[]> prices = new EnumMap<>(Service.class);
    byName.forEach(
        (name, months) ->
            Labelled.parse(Service.class, name)
                .ifPresentOrElse(
                    service -> prices.put(service, joined(months, PriceKind.AS, false).hourly()),
                    () ->
                        job.warn(
                            Warning.of(
                                "The ancillary service %s is not one that storage knows, and is not sold.",
                                name))));
    if (prices.values().stream().allMatch(series -> Statistics.present(series).length == 0)) {
      throw BadInputException.of(
          "storage.reserves needs ancillary prices, and the lake has none for %s from %s to %s. Load them with ingest-prices.",
          market.name(), firstDay(), lastDay());
    }
    job.warn(
        Warning.of(
            "Reserve markets are shallow. Their prices fall as batteries are built, so past reserve revenue is no forecast."));
    return new PriceScope(
        market, run, firstHour, endHour, nodes, intervals, new Reserves(prices, heldHours));
  }

  /** Brings each node's months together, and works on them. */
  StepResults forEachNode(Run job, Step step, NodeWork work) {
    Timeline timeline = timeline();
    // The tasks get a copy without the set of nodes, which is large.
    PriceScope period = only(List.of());
    return job.forEachGroup(
        step,
        TableSchema.of(NodeMonth.class).typed(months(job)),
        "node",
        nodes.size(),
        (months, out) -> work.apply(months.get(0).node(), period.assemble(months, timeline), out));
  }

  /** The prices of this scope's only node, on the driver. */
  public NodePrices collect(Run job) {
    return assemble(TableSchema.of(NodeMonth.class).collect(months(job)), timeline());
  }

  /** The rows of the months from one day to another. */
  static Column during(LocalDate first, LocalDate last) {
    return col("month")
        .between(
            lit(first.withDayOfMonth(1).toString()).cast("date"),
            lit(last.toString()).cast("date"));
  }

  private Dataset<Row> months(Run job) {
    Dataset<Row> months =
        months(job, run.name(), Auction.RT.name()).where(col("node").isInCollection(nodes));
    return intervals == Intervals.READ
        ? months
        : months.withColumn("interval_prices", lit(new double[0]));
  }

  private Dataset<Row> months(Run job, Object... runs) {
    return job.read(NodeMonth.class)
        .where(
            col("market")
                .equalTo(market.name())
                .and(during(firstDay(), lastDay()))
                .and(col("run").isin(runs)));
  }

  private NodePrices assemble(List<NodeMonth> months, Timeline timeline) {
    PriceKind traded = PriceKind.valueOf(run.name());
    boolean both =
        run == Auction.DA && months.stream().anyMatch(month -> month.run() == PriceKind.RT);
    NodePrices hourly =
        new NodePrices(
            timeline,
            joined(months, traded, false).prices(),
            both ? joined(months, PriceKind.RT, false).prices() : null,
            null,
            reserves,
            null);
    return intervals == Intervals.READ ? hourly.within(joined(months, traded, true)) : hourly;
  }

  /** One series over the whole period. */
  private IntervalPrices joined(List<NodeMonth> months, PriceKind kind, boolean asPublished) {
    IntervalPrices whole = IntervalPrices.empty(firstHour, endHour - firstHour, 1);
    for (NodeMonth month : months) {
      int start = Market.epochHour(month.startUtc());
      if (month.run() == kind && start < endHour && start + month.prices().length > firstHour) {
        IntervalPrices prices =
            asPublished ? month.intervals() : new IntervalPrices(start, 1, month.prices());
        whole = whole.overwrittenBy(prices.within(firstHour, endHour), (time, held, offered) -> {});
      }
    }
    return whole;
  }
}
