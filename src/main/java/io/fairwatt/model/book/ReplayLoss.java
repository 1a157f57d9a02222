package io.fairwatt.model.book;

import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a plant and its contracts would lose if a month to come turned out as a real one.
 *
 * @param history the first day of the real month
 * @param into that of the later one, which is the same calendar month
 */
public record ReplayLoss(LocalDate history, LocalDate into, double loss) implements Serializable {
  /** A search needs only rough means. */
  private static final int SIMULATIONS = 100;

  /**
   * Every month of the history that is known well enough, in each whole month of the term that it
   * fits.
   */
  public static List<ReplayLoss> of(PlantBook plant, List<PowerContract> contracts) {
    Horizon term = plant.scenarios().plan().terms().horizon();
    List<Pricer> pricers = contracts.stream().map(plant::pricer).toList();
    List<MonthDraws> draws = plant.scenarios().draws(0, SIMULATIONS);
    int[] years = plant.scenarios().plan().measured().years();
    List<ReplayLoss> losses = new ArrayList<>();
    for (int index = 0; index < term.months(); index++) {
      YearMonth into = term.month(index);
      if (into.atDay(1).isAfter(term.valuationDate())) {
        double expected =
            Vectors.mean(
                plant.revenue(
                    plant.simulated(index, draws.get(index), pricers), pricers, LocalDate.MIN));
        for (int year : years) {
          YearMonth real = into.withYear(year);
          plant
              .replayed(new Replay(real, into, 1))
              .ifPresent(
                  month ->
                      losses.add(
                          new ReplayLoss(
                              real.atDay(1),
                              into.atDay(1),
                              expected - plant.revenue(month, pricers, LocalDate.MIN)[0])));
        }
      }
    }
    return losses;
  }

  /** The replay under which these plants' losses, in one currency, add up to most. */
  public static Optional<Replay> worst(List<ReplayLoss> losses) {
    Map<Replay, Double> sums =
        new TreeMap<>(Comparator.comparing(Replay::into).thenComparing(Replay::history));
    losses.forEach(
        each ->
            sums.merge(
                new Replay(YearMonth.from(each.history), YearMonth.from(each.into), 1),
                each.loss,
                Vectors::exactSum));
    return sums.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  public ReplayLoss at(double rate) {
    return new ReplayLoss(history, into, rate * loss);
  }
}
