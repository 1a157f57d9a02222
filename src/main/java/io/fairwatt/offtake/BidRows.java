package io.fairwatt.offtake;

import io.fairwatt.engine.Output;
import io.fairwatt.files.offtake.ScenarioFiles;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.bid.Bid;
import io.fairwatt.model.offtake.bid.Bidder;
import io.fairwatt.model.offtake.bid.CashFlowRisk;
import io.fairwatt.model.offtake.scenario.HourScenarios;
import io.fairwatt.model.offtake.scenario.PlannedYear;
import io.fairwatt.model.offtake.scenario.PlantHours;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The work of {@code bid}. A plant's parts are its twelve months, its held-out year, and then the
 * points of its frontier.
 */
record BidRows(StudySettings study, RiskAppetite appetite, List<RiskAppetite> frontier)
    implements Serializable {
  private static final int HELD_OUT = 12;

  int parts() {
    return HELD_OUT + 1 + frontier.size();
  }

  void ofPlant(PlannedYear year, int part, Output out) {
    if (part == HELD_OUT) {
      heldOut(year.site().past(), out);
      return;
    }
    PlantHours plant = year.hours();
    Bidder bidder = new Bidder(plant, study.sampling(), year.life());
    LocalDate first = year.month(0).atDay(1);

    if (part > HELD_OUT) {
      Stream<HourScenarios> hours =
          bidder.hours(first, first.plusYears(1)).mapToObj(bidder::forecast);
      out.write(frontierPoint(plant.name(), hours, frontier.get(part - HELD_OUT - 1)));
      return;
    }
    for (int hour : bidder.hours(first.plusMonths(part), first.plusMonths(part + 1)).toArray()) {
      out.write(
          row(
              plant.name(),
              bidder.forecast(hour),
              plant.market().start(hour),
              plant.market().localStart(hour)));
    }
  }

  void ofScenarios(ScenarioFiles.HourCase hour, Output out) {
    out.write(row(hour.name(), hour.scenarios(), null, null));
    frontier.forEach(
        point -> out.write(frontierPoint(hour.name(), Stream.of(hour.scenarios()), point)));
  }

  private BidRow row(
      String name, HourScenarios hour, @Nullable Instant start, @Nullable LocalDateTime local) {
    Bid bid = Bid.best(hour, appetite);
    return new BidRow(
        name,
        bid.mwh(),
        bid.objective(),
        bid.expectedRevenue(),
        bid.cvar(),
        bid.expectedMwh(),
        hour.size(),
        new BidRow.DeliveryHour(
            start,
            local == null ? null : local.toLocalDate(),
            local == null ? null : local.getHour() + 1));
  }

  private static BidFrontierRow frontierPoint(
      String name, Stream<HourScenarios> hours, RiskAppetite point) {
    List<Bid> bids = hours.map(hour -> Bid.best(hour, point)).toList();
    return new BidFrontierRow(
        name,
        point.beta(),
        point.mu(),
        mean(bids, Bid::mwh),
        mean(bids, Bid::expectedRevenue),
        mean(bids, Bid::cvar),
        mean(bids, Bid::expectedMwh));
  }

  private static double mean(List<Bid> bids, ToDoubleFunction<Bid> value) {
    return bids.stream().mapToDouble(value).sum() / bids.size();
  }

  private void heldOut(PlantHours plant, Output out) {

    study
        .heldOutYear(plant)
        .ifPresent(
            year -> {
              PlantHours actual =
                  plant.between(LocalDate.of(year, 1, 1), LocalDate.of(year + 1, 1, 1));
              new Bidder(plant.before(year), study.sampling())
                  .replay(actual, appetite)
                  .forEach(
                      (strategy, revenues) -> {
                        CashFlowRisk risk = CashFlowRisk.of(revenues);
                        out.write(
                            new BidBacktestRow(
                                plant.name(),
                                strategy,
                                year,
                                revenues.length,
                                risk.total(),
                                new BidBacktestRow.HourlyRisk(
                                    risk.variance(),
                                    risk.semivariance(),
                                    risk.p05(),
                                    risk.tailMean(),
                                    risk.worst())));
                      });
            });
  }
}
