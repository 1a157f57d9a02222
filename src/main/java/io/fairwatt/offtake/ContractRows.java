package io.fairwatt.offtake;

import io.fairwatt.model.offtake.ppa.Contract;
import io.fairwatt.model.offtake.ppa.ContractOutcome;
import io.fairwatt.model.offtake.ppa.Negotiation;
import io.fairwatt.model.offtake.ppa.PeriodTerms;
import io.fairwatt.model.offtake.ppa.Strategy;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a contract's terms as rows, each with the constraint that binds it. */
record ContractRows(String name, Strategy strategy, Negotiation negotiation, Month first) {
  ContractRow infeasible(@Nullable Integer month, String reason) {
    return new ContractRow(
        name, strategy, month, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, reason);
  }

  List<ContractRow> of(Contract contract, ContractOutcome outcome) {
    if (contract instanceof Contract.Annual annual) {
      return List.of(row(null, annual.terms(), outcome.year(), objective(outcome.year())));
    }
    List<ContractRow> rows = new ArrayList<>();
    int months = outcome.months().size();
    for (int index = 0; index < months; index++) {
      Integer month = months == 1 ? null : first.plus(index).getValue();
      if (contract instanceof Contract.MonthlyPrices priced) {
        PeriodTerms terms =
            new PeriodTerms(priced.prices().get(index), priced.quantityMwh(), priced.excessPrice());
        rows.add(
            row(month, terms, outcome.year(), outcome.monthlyRiskObjective(negotiation.seller())));
      } else if (contract instanceof Contract.Monthly monthly) {
        PeriodTerms terms = monthly.terms().get(index);
        ContractOutcome.PeriodOutcome span = outcome.months().get(index);
        rows.add(
            terms == null
                ? infeasible(month, "sold at spot, because " + monthly.failures().get(index))
                : row(month, terms, span, objective(span)));
      }
    }
    return rows;
  }

  private double objective(ContractOutcome.PeriodOutcome span) {
    return negotiation.seller().objective(span.revenue());
  }

  private ContractRow row(
      @Nullable Integer month,
      PeriodTerms terms,
      ContractOutcome.PeriodOutcome span,
      double objective) {
    return new ContractRow(
        name,
        strategy,
        month,
        terms.price(),
        terms.quantityMwh(),
        terms.excessPrice(),
        objective,
        span.buyerNoRegret(),
        note(terms, span));
  }

  /**
   * Names the constraint that binds. Strategy S1 is designed without the buyer's chance constraint,
   * and may break it.
   */
  private String note(PeriodTerms terms, ContractOutcome.PeriodOutcome span) {
    if (strategy != Strategy.S1) {
      return negotiation.bindingEdge(span.meanMwh(), terms.quantityMwh());
    }
    return span.buyerNoRegret() < negotiation.buyerConfidence()
        ? "under the buyer's confidence"
        : "";
  }
}
