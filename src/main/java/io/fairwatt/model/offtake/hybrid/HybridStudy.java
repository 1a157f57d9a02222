package io.fairwatt.model.offtake.hybrid;

import io.fairwatt.model.market.Life;
import io.fairwatt.model.offtake.bid.Bid;
import io.fairwatt.model.offtake.bid.Bidder;
import io.fairwatt.model.offtake.ppa.InfeasibleException;
import io.fairwatt.model.offtake.ppa.Negotiation;
import io.fairwatt.model.offtake.scenario.Day;
import io.fairwatt.model.offtake.scenario.HeldOutYear;
import io.fairwatt.model.offtake.scenario.PlannedYear;
import io.fairwatt.model.offtake.scenario.PlantHours;
import io.fairwatt.model.offtake.scenario.Sampling;
import io.fairwatt.model.offtake.scenario.SpotPrice;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Designs a month's offtake from a plant's past, and settles it on days that it has not seen. */
public record HybridStudy(
    Sampling sampling, Negotiation negotiation, SpotPrice spotPrice, BidRules rules)
    implements Serializable {

  /**
   * One day's money in $ and energy in MWh.
   *
   * @param buyerSurplus what the buyer saved against the market
   * @param contracted whether the day had a buyer at all
   */
  public record SettledDay(
      double revenue,
      double buyerSurplus,
      double bidMwh,
      double boughtBackMwh,
      boolean contracted) {}

  public List<Day> fittingDays(PlantHours past, YearMonth month) {
    return sampling
        .kind()
        .of(past)
        .days(month, sampling.draws(), sampling.random(past, "hybrid").child(month.toString()));
  }

  /** The terms and policy of any offtake that has a contract. */
  public HybridDesign design(Offtake offtake, List<Day> days) throws InfeasibleException {
    return switch (offtake) {
      case HYBRID -> HybridDesign.best(days, negotiation, spotPrice, rules);
      case HYBRID_FIXED ->
          HybridDesign.best(days, negotiation, spotPrice, new BidRules(0, rules.shortfallShare()));
      case PPA -> HybridDesign.contractAlone(days, negotiation, spotPrice);
      case SPOT -> throw new IllegalArgumentException("Selling at spot has no contract to design");
    };
  }

  public SettledDay settle(HybridDesign design, Day day) {
    Split split = Split.of(day, design.policy(), spotPrice);
    return new SettledDay(
        split.revenue(design.daily()),
        split.buyerValue() - split.payment(design.daily()),
        split.bidMwh(),
        split.boughtBackMwh(),
        true);
  }

  /**
   * Settles the whole days of a past month on a design from the years before it. A month for which
   * no contract is feasible is sold at spot.
   */
  public List<SettledDay> heldOut(Offtake offtake, PlantHours plant, YearMonth month) {
    PlantHours past = plant.before(month.getYear());
    Map<LocalDate, Day> days = new HeldOutYear(plant, month.getYear()).days(month.getMonthValue());
    if (offtake == Offtake.SPOT) {
      return atSpot(past, plant, days);
    }
    try {
      HybridDesign design = design(offtake, fittingDays(past, month));
      return days.values().stream().map(day -> settle(design, day)).toList();
    } catch (InfeasibleException infeasible) {
      return atSpot(past, plant, days);
    }
  }

  /**
   * What a month of the planned year earns in a range of its simulations, by offtake. One without a
   * design is sold at spot.
   */
  public Map<Offtake, double[]> simulate(
      PlannedYear year, int month, Map<Offtake, HybridDesign> designs, int first, int count) {
    Bidder bidder = bidder(year.hours(), year.life());
    double[] bids =
        bidder
            .hours(year.month(month).atDay(1), year.month(month).plusMonths(1).atDay(1))
            .mapToDouble(hour -> Bid.best(bidder.forecast(hour), negotiation.seller()).mwh())
            .toArray();
    Map<Offtake, double[]> revenues = new EnumMap<>(Offtake.class);
    Arrays.stream(Offtake.values()).forEach(offtake -> revenues.put(offtake, new double[count]));
    Iterator<PlantHours> simulations =
        year.withoutCredit().simulatedHours(month, first, count).iterator();
    for (int position = 0; position < count; position++) {
      PlantHours simulated = simulations.next();
      // A daily contract runs only on the days on which the plant operates.
      List<Day> days =
          simulated.wholeDays().entrySet().stream()
              .filter(day -> year.life().operates(day.getKey()))
              .map(Map.Entry::getValue)
              .toList();
      double atSpot =
          IntStream.range(0, bids.length)
              .mapToDouble(hour -> simulated.hours().revenue(hour, bids[hour]))
              .sum();
      for (Map.Entry<Offtake, double[]> entry : revenues.entrySet()) {
        HybridDesign design = designs.get(entry.getKey());
        entry.getValue()[position] =
            design == null
                ? atSpot
                : days.stream().mapToDouble(day -> settle(design, day).revenue()).sum();
      }
    }
    return revenues;
  }

  /**
   * A bidder with three times the draws, since an hour's seasonal window has three times as many
   * outcomes as a month has days.
   */
  private Bidder bidder(PlantHours past, Life life) {
    return new Bidder(
        past, new Sampling(sampling.kind(), 3 * sampling.draws(), sampling.seed()), life);
  }

  private List<SettledDay> atSpot(PlantHours past, PlantHours plant, Map<LocalDate, Day> days) {
    Bidder bidder = bidder(past, Life.ENDLESS);
    List<SettledDay> settled = new ArrayList<>();
    for (LocalDate date : days.keySet()) {
      PlantHours day = plant.between(date, date.plusDays(1));
      double revenue = 0;
      double bidMwh = 0;
      double boughtBackMwh = 0;
      for (int i = 0; i < day.size(); i++) {
        double bid = Bid.best(bidder.forecast(day.epochHours()[i]), negotiation.seller()).mwh();
        double genMwh =
            day.hours().rt()[i] < day.hours().floorPrice() ? 0 : day.hours().genMwh()[i];
        revenue += day.hours().revenue(i, bid);
        bidMwh += bid;
        boughtBackMwh += Math.min(bid, Math.max(0, bid - genMwh));
      }
      settled.add(new SettledDay(revenue, 0, bidMwh, boughtBackMwh, false));
    }
    return settled;
  }
}
