package io.fairwatt.book;

import static java.util.Objects.requireNonNull;

import io.fairwatt.engine.Output;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.model.book.Claim;
import io.fairwatt.model.book.Holding;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Adds the plants' parts of the book up, by asset, for the portfolio and by counterparty.
 *
 * @param horizon the simulated months
 * @param term the simulated months from the first in which a contract delivers to the last
 * @param markets by asset
 * @param rates each market's exchange rate into the portfolio's currency
 */
record BookRisk(
    ValuationAssumptions assumptions,
    int simulations,
    Horizon horizon,
    Horizon term,
    Map<String, String> markets,
    Map<String, Double> rates)
    implements Serializable {

  /** Writes the position of a holding, and emits what {@link #writePortfolioRisk} needs. */
  void writePosition(Holding holding, TaskOutput out) {
    out.emit(holding.at(rate(requireNonNull(markets.get(holding.asset())))));
    position(holding, out);
  }

  /** Writes the portfolio's risk and each counterparty's exposure. */
  void writePortfolioRisk(StepResults markedAssets) {

    markedAssets.forSum(
        Step.UNNAMED.writing(BookRiskRow.class),
        Holding.class,
        Holding::plus,
        (all, out) -> out.writeAll(risks(PortfolioName.IN_VALUATIONS, all)));
    markedAssets.forEachGroup(
        Step.UNNAMED.writing(BookExposureRow.class),
        Claim.class,
        Claim::counterparty,
        (claims, out) -> out.writeAll(exposures(claims)));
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
              holding.assetMwh()[at] + holding.contractMwh()[at]));
    }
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
                      without.cvar(confidence)));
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
            this::rate);
    return IntStream.range(horizon.monthsOverOn(horizon.valuationDate()), months.size())
        .mapToObj(
            month ->
                new BookExposureRow(
                    claims.get(0).counterparty(),
                    horizon.month(month).atDay(1),
                    months.get(month).expected(),
                    months.get(month).pfe95()))
        .toList();
  }

  private double rate(String market) {
    return requireNonNull(rates.get(market));
  }
}
