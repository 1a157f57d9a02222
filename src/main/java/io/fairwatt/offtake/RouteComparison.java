package io.fairwatt.offtake;

import io.fairwatt.engine.Output;
import io.fairwatt.model.offtake.hybrid.Frontier;
import io.fairwatt.model.offtake.hybrid.HybridDesign;
import io.fairwatt.model.offtake.hybrid.HybridStudy;
import io.fairwatt.model.offtake.hybrid.Offtake;
import io.fairwatt.model.offtake.hybrid.Route;
import io.fairwatt.model.offtake.ppa.InfeasibleException;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
import io.fairwatt.model.offtake.scenario.PlannedYear;
import io.fairwatt.model.offtake.scenario.YearScenarios;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Spot, contracts and the hybrid on the same simulated years. Months are designed in tasks of their
 * own, so their revenues meet again by plant.
 *
 * @param years how many to compare on; the yearly and monthly contracts are designed on as many
 *     others
 */
record RouteComparison(StudySettings study, HybridStudy hybrid, int years) implements Serializable {
  /** One calendar month's revenue under one route, by simulation. */
  public record RouteRevenue(String name, Route route, int month, double[] revenues) {}

  List<RouteRevenue> ofMonth(PlannedYear year, int index, Map<Offtake, HybridDesign> designs) {
    return years == 0
        ? List.of()
        : hybrid.simulate(year, index, designs, years, years).entrySet().stream()
            .map(
                entry ->
                    new RouteRevenue(
                        year.site().name(),
                        Route.of(entry.getKey()),
                        year.month(index).getMonthValue(),
                        entry.getValue()))
            .toList();
  }

  /** A contract that no terms make feasible is left out. */
  List<RouteRevenue> ofContracts(PlannedYear planned) {
    List<RouteRevenue> earned = new ArrayList<>();
    if (years == 0) {
      return earned;
    }
    PlannedYear year = planned.withoutCredit();
    YearScenarios fitted = study.years(year, Trial.FITTED, years);
    YearScenarios fresh = year.years(study.spotPrice(), years, years);
    for (Route route : List.of(Route.PPA_S2, Route.PPA_S3)) {
      try {
        double[][] payments =
            (route == Route.PPA_S2 ? Strategy.S2 : Strategy.S3)
                .design(fitted, hybrid.negotiation(), 1)
                .payments(fresh);
        IntStream.range(0, payments.length)
            .forEach(
                index ->
                    earned.add(
                        new RouteRevenue(
                            year.site().name(),
                            route,
                            year.month(index).getMonthValue(),
                            payments[index])));
      } catch (InfeasibleException infeasible) {
        // A route that has no feasible terms is not compared.
      }
    }
    return earned;
  }

  /** Compares the routes of one plant. */
  void write(List<RouteRevenue> plant, Output out) {
    Map<Route, double[][]> byRoute = new EnumMap<>(Route.class);
    // Index 0 is the year. Months are added in their order, so that no partition moves a bit.
    plant.stream()
        .sorted(Comparator.comparingInt(RouteRevenue::month))
        .forEach(
            earned -> {
              double[][] periods =
                  byRoute.computeIfAbsent(earned.route, unused -> new double[13][years]);
              periods[earned.month] = earned.revenues;
              Vectors.add(periods[0], 1, earned.revenues);
            });
    String name = plant.get(0).name;
    double[][] spot = Objects.requireNonNull(byRoute.get(Route.SPOT));
    List<OfftakeComparisonRow> rows = new ArrayList<>();
    byRoute.forEach(
        (route, periods) ->
            IntStream.range(0, periods.length)
                .forEach(
                    month -> {
                      Sample revenue = Sample.of(periods[month]);
                      double cvar = revenue.cvar(hybrid.negotiation().seller().beta());
                      rows.add(
                          new OfftakeComparisonRow(
                              name,
                              route,
                              month == 0 ? null : month,
                              revenue.mean(),
                              Statistics.standardDeviation(
                                      Vectors.minus(periods[month], spot[month]))
                                  / Math.sqrt(years),
                              cvar,
                              revenue.mean() > 0 ? cvar / revenue.mean() : Double.NaN));
                    }));
    List<Frontier.RouteChoice> choices =
        rows.stream()
            .filter(row -> row.month() == null && row.route().canBeLodged())
            .map(row -> new Frontier.RouteChoice(row.route(), row.revenue(), row.cvar()))
            .toList();
    out.writeAll(rows);
    out.writeAll(
        Frontier.of(choices).stream()
            .map(
                stretch ->
                    new OfftakeFrontierRow(
                        name,
                        stretch.route(),
                        stretch.fromMu(),
                        Double.isInfinite(stretch.toMu()) ? Double.NaN : stretch.toMu()))
            .toList());
  }
}
