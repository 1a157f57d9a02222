package io.fairwatt.offtake;

import io.fairwatt.engine.TaskOutput;
import io.fairwatt.model.offtake.hybrid.AffinePolicy;
import io.fairwatt.model.offtake.hybrid.HybridDesign;
import io.fairwatt.model.offtake.hybrid.HybridStudy;
import io.fairwatt.model.offtake.hybrid.HybridStudy.SettledDay;
import io.fairwatt.model.offtake.hybrid.Offtake;
import io.fairwatt.model.offtake.ppa.InfeasibleException;
import io.fairwatt.model.offtake.ppa.PeriodTerms;
import io.fairwatt.model.offtake.scenario.Day;
import io.fairwatt.model.offtake.scenario.PlannedYear;
import io.fairwatt.model.offtake.scenario.PlantHours;
import io.fairwatt.model.risk.Sample;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The work of {@code hybrid}. A plant's parts are its held-out year under each offtake, the twelve
 * months of the planned year, and the contracts that they are compared with.
 */
record HybridRows(StudySettings study, HybridStudy hybrid, RouteComparison comparison)
    implements Serializable {
  static final int PARTS = Offtake.values().length + 12 + 1;

  void ofPlant(PlannedYear planned, int part, TaskOutput out) {
    int index = part - Offtake.values().length;
    if (index == PlannedYear.MONTHS) {
      comparison.ofContracts(planned).forEach(out::emit);
    } else if (index >= 0) {
      YearMonth month = planned.month(index);
      Map<Offtake, HybridDesign> designs =
          !planned.life().operatesIn(month, month)
              ? Map.of()
              : design(
                  planned.site().name(),
                  month.getMonthValue(),
                  hybrid.fittingDays(planned.hours(), month),
                  out);
      comparison.ofMonth(planned, index, designs).forEach(out::emit);
    } else {
      PlantHours plant = planned.site().past();
      study
          .heldOutYear(plant)
          .ifPresent(year -> out.writeAll(heldOut(plant, Offtake.values()[part], year)));
    }
  }

  /** Writes a month's terms and bidding policies, and gives the designs that are feasible. */
  Map<Offtake, HybridDesign> design(
      String name, @Nullable Integer month, List<Day> days, TaskOutput out) {
    Map<Offtake, HybridDesign> found = new EnumMap<>(Offtake.class);
    List<HybridTermsRow> rows = new ArrayList<>();
    double expectedMwh = days.stream().mapToDouble(Day::totalMwh).sum() / days.size();
    for (Offtake offtake : List.of(Offtake.HYBRID, Offtake.HYBRID_FIXED, Offtake.PPA)) {
      try {
        HybridDesign design = hybrid.design(offtake, days);
        found.put(offtake, design);
        PeriodTerms terms = design.daily();
        List<SettledDay> settled = days.stream().map(day -> hybrid.settle(design, day)).toList();
        Sample revenue = revenue(settled);
        rows.add(
            new HybridTermsRow(
                name,
                offtake,
                month,
                new HybridTermsRow.Agreed(terms.price(), terms.quantityMwh(), terms.excessPrice()),
                new HybridTermsRow.ExpectedDay(
                    design.objective(),
                    revenue.mean(),
                    revenue.cvar(beta()),
                    noRegret(settled),
                    sum(settled, SettledDay::bidMwh) / days.size() / expectedMwh),
                hybrid.negotiation().bindingEdge(expectedMwh, terms.quantityMwh())));
        for (int hour = 0; offtake != Offtake.PPA && hour < Day.HOURS; hour++) {
          int at = hour;
          AffinePolicy policy = design.policy();
          double[] weights = policy.weights()[hour];
          out.write(
              new HybridPolicyRow(
                  name,
                  offtake,
                  month,
                  hour + 1,
                  weights[0],
                  Arrays.copyOfRange(weights, 1, weights.length),
                  policy.limitsMwh()[hour],
                  days.stream().mapToDouble(day -> policy.bidMwh(at, day.genMwh())).sum()
                      / days.size()));
        }
      } catch (InfeasibleException infeasible) {
        double none = Double.NaN;
        rows.add(
            new HybridTermsRow(
                name,
                offtake,
                month,
                new HybridTermsRow.Agreed(none, none, none),
                new HybridTermsRow.ExpectedDay(none, none, none, none, none),
                infeasible.reason()));
      }
    }
    rows.forEach(row -> write(out, row));
    out.writeAll(HybridRecommendationRow.choose(rows));
    return found;
  }

  private static void write(TaskOutput out, HybridTermsRow row) {
    out.write(row);
    if (row.offtake() == Offtake.HYBRID) {
      out.emit(
          Feasibility.of(
              row.Case(), row.offtake().label(), row.month(), row.agreed().price(), row.note()));
    }
  }

  private List<HybridBacktestRow> heldOut(PlantHours plant, Offtake offtake, int year) {
    List<HybridBacktestRow> rows = new ArrayList<>();
    List<SettledDay> all = new ArrayList<>();
    for (int month = 1; month <= 12; month++) {
      List<SettledDay> days = hybrid.heldOut(offtake, plant, YearMonth.of(year, month));
      rows.add(backtest(plant.name(), offtake, year, month, days));
      all.addAll(days);
    }
    rows.add(backtest(plant.name(), offtake, year, null, all));
    return rows;
  }

  private HybridBacktestRow backtest(
      String name, Offtake offtake, int year, @Nullable Integer month, List<SettledDay> days) {
    Sample revenue = revenue(days);
    return new HybridBacktestRow(
        name,
        offtake,
        year,
        month,
        days.size(),
        (int) days.stream().filter(SettledDay::contracted).count(),
        new HybridBacktestRow.SellerRevenue(
            sum(days, SettledDay::revenue), revenue.cvar(beta()), revenue.quantile(0)),
        new HybridBacktestRow.Buyer(sum(days, SettledDay::buyerSurplus), noRegret(days)),
        new HybridBacktestRow.Bids(
            sum(days, SettledDay::bidMwh), sum(days, SettledDay::boughtBackMwh)));
  }

  private double beta() {
    return hybrid.negotiation().seller().beta();
  }

  private static Sample revenue(List<SettledDay> days) {
    return Sample.of(days.stream().mapToDouble(SettledDay::revenue).toArray());
  }

  private static double sum(List<SettledDay> days, ToDoubleFunction<SettledDay> value) {
    return days.stream().mapToDouble(value).sum();
  }

  private static double noRegret(List<SettledDay> days) {
    return days.stream()
        .filter(SettledDay::contracted)
        .mapToInt(day -> day.buyerSurplus() >= 0 ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }
}
