package io.fairwatt.book;

import static java.util.Objects.requireNonNull;

import io.fairwatt.engine.Output;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.book.Claim;
import io.fairwatt.model.book.Collateral;
import io.fairwatt.model.book.CurveExposure;
import io.fairwatt.model.book.Holding;
import io.fairwatt.model.market.Hub;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Adds the plants' parts of the book up, by asset, by hub, for the portfolio and by counterparty.
 *
 * @param horizon the simulated months
 * @param term the months from the first open one to the end of the last contract's year
 * @param hubs by asset
 * @param rates each market's exchange rate into the portfolio's currency
 * @param thresholds of collateral, by counterparty
 */
record BookRisk(
    ValuationAssumptions assumptions,
    int simulations,
    Horizon horizon,
    Horizon term,
    Map<String, Hub> hubs,
    Map<String, Double> rates,
    NamedAmounts thresholds)
    implements Serializable {

  /** Writes the position of a holding, and emits what {@link #sumUp} and the value at risk need. */
  void writePosition(Holding holding, HourlyScenarios scenarios, TaskOutput out) {
    double rate = rate(hub(holding).market());
    out.emit(holding.at(rate));
    out.emit(CurveExposure.of(holding, scenarios.plan(), scenarios.settled(), term, rate));
    position(holding, out);
  }

  /**
   * Writes the portfolio's risk, and gives the rows of each hub's position and each counterparty's
   * exposure.
   */
  Rows sumUp(StepResults markedAssets) {
    markedAssets.forSum(
        Step.UNNAMED.writing(BookRiskRow.class),
        Holding.class,
        Holding::plus,
        (all, out) -> out.writeAll(risks(PortfolioName.IN_VALUATIONS, all)));
    StepResults byHub =
        markedAssets.forEachSum(
            Step.UNNAMED.emitting(BookPositionRow.class),
            Holding.class,
            holding -> hub(holding).toString(),
            Holding::plus,
            (atHub, out) -> positions(atHub).forEach(out::emit));
    StepResults byCounterparty =
        markedAssets.forEachGroup(
            Step.UNNAMED.emitting(BookExposureRow.class),
            Claim.class,
            Claim::counterparty,
            (claims, out) -> exposures(claims).forEach(out::emit));
    return new Rows()
        .addAll(byHub.collect(BookPositionRow.class))
        .addAll(byCounterparty.collect(BookExposureRow.class));
  }

  private void position(Holding holding, Output out) {

    out.writeAll(risks(holding.asset(), holding));
    for (int at = 0; at < holding.assetMwh().length; at++) {
      out.write(
          new BookDeltaRow(
              holding.asset(),
              term.month(at / 2).atDay(1),
              Period.values()[at % 2],
              holding.assetMwh()[at],
              holding.contractMwh()[at],
              holding.assetMwh()[at] + holding.contractMwh()[at],
              horizon.valuationDate()));
    }
  }

  /** The rows of one hub, from the sum of its assets' holdings. */
  List<BookPositionRow> positions(Holding atHub) {
    Hub hub = hub(atHub);
    return risks(hub.name(), atHub).stream()
        .map(
            risk -> {
              double assetMwh = inYear(atHub.assetMwh(), risk.year());
              double contractMwh = inYear(atHub.contractMwh(), risk.year());
              return new BookPositionRow(
                  hub.market(),
                  hub.name(),
                  risk.year(),
                  assetMwh,
                  contractMwh,
                  assetMwh + contractMwh,
                  assetMwh > 0 ? 0 - contractMwh / assetMwh : Double.NaN,
                  risk.with(),
                  risk.without(),
                  horizon.valuationDate());
            })
        .toList();
  }

  private double inYear(double[] byMonthAndPeriod, int year) {
    return IntStream.range(0, byMonthAndPeriod.length)
        .filter(at -> term.month(at / 2).getYear() == year)
        .mapToDouble(at -> byMonthAndPeriod[at])
        .sum();
  }

  private Hub hub(Holding holding) {
    return requireNonNull(hubs.get(holding.asset()));
  }

  private List<BookRiskRow> risks(String asset, Holding holding) {
    double confidence = assumptions.tailConfidence();
    return IntStream.range(0, holding.merchant().length)
        .mapToObj(
            year -> {
              double[] revenue = holding.merchant()[year].clone();
              Sample without = Sample.of(revenue);
              Vectors.add(revenue, 1, holding.contracts()[year]);
              Sample with = Sample.of(revenue);
              return new BookRiskRow(
                  asset,
                  term.start().getYear() + year,
                  new BookRiskRow.Hedged(
                      with.mean(), with.quantile(0.1), with.quantile(0.9), with.cvar(confidence)),
                  new BookRiskRow.Merchant(
                      without.mean(),
                      without.quantile(0.1),
                      without.quantile(0.9),
                      without.cvar(confidence)),
                  horizon.valuationDate());
            })
        .toList();
  }

  private List<BookExposureRow> exposures(List<Claim> claims) {
    List<Claim.CreditExposure> months =
        Claim.netted(
            claims,
            assumptions.terms().over(horizon),
            assumptions.hourly().levelRisk(),
            simulations,
            this::rate,
            thresholds
                .of(claims.get(0).counterparty())
                .map(Collateral::new)
                .orElse(Collateral.NONE));
    return IntStream.range(horizon.monthsOverOn(horizon.valuationDate()), months.size())
        .mapToObj(
            month ->
                new BookExposureRow(
                    claims.get(0).counterparty(),
                    horizon.month(month).atDay(1),
                    months.get(month).expected(),
                    months.get(month).pfe95(),
                    months.get(month).held95(),
                    months.get(month).posted95(),
                    horizon.valuationDate()))
        .toList();
  }

  private double rate(String market) {
    return requireNonNull(rates.get(market));
  }
}
