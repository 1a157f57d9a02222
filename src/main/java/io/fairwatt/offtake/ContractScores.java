package io.fairwatt.offtake;

import io.fairwatt.lake.TableSchema;
import io.fairwatt.model.offtake.ppa.Scorecard;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
import java.util.ArrayList;
import java.util.List;

/** Compares the strategies of one case, once their outcomes have come together. */
final class ContractScores {
  private ContractScores() {}

  static List<ContractScoreRow> of(List<ContractOutcomeRow> outcomes, double easeWeight) {
    List<ContractScoreRow> scores = new ArrayList<>();
    for (Trial trial : Trial.values()) {
      // A fixed order keeps the sums the same in every run.
      List<ContractOutcomeRow> rows =
          outcomes.stream()
              .filter(row -> row.trial() == trial)
              .sorted(TableSchema.of(ContractOutcomeRow.class).order())
              .toList();
      List<Scorecard.Entry> entries =
          rows.stream().filter(row -> row.month() == null).map(year -> entry(year, rows)).toList();
      Scorecard.Entry baseline =
          entries.stream()
              .filter(entry -> entry.strategy() == Strategy.S1)
              .findFirst()
              .orElse(
                  new Scorecard.Entry(Strategy.S1, Double.NaN, Double.NaN, Double.NaN, Double.NaN));
      List<Scorecard> cards = Scorecard.of(entries);
      for (int i = 0; i < entries.size(); i++) {
        Scorecard.Entry entry = entries.get(i);
        Scorecard card = cards.get(i);
        scores.add(
            new ContractScoreRow(
                rows.get(0).Case(),
                trial,
                entry.strategy(),
                new ContractScoreRow.Measures(
                    entry.valueOver(baseline),
                    entry.riskAdjustedValueOver(baseline),
                    entry.meanMonthlyCvar(),
                    entry.meanMonthlyNoRegret()),
                new ContractScoreRow.Points(
                    card.ease(),
                    card.revenue(),
                    card.annualRisk(),
                    card.monthlyRisk(),
                    card.buyer()),
                card.total(easeWeight)));
      }
    }
    return scores;
  }

  /**
   * One strategy's entry in the scorecard. A contract with one settlement period has no monthly
   * rows, so its whole term counts as a month.
   */
  private static Scorecard.Entry entry(ContractOutcomeRow year, List<ContractOutcomeRow> rows) {
    List<ContractOutcomeRow> months =
        rows.stream()
            .filter(row -> row.strategy() == year.strategy() && row.month() != null)
            .toList();
    return new Scorecard.Entry(
        year.strategy(),
        year.seller().revenue(),
        year.seller().cvar(),
        months.stream()
            .mapToDouble(each -> each.seller().cvar())
            .average()
            .orElse(year.seller().cvar()),
        months.stream()
            .mapToDouble(each -> each.gains().buyerNoRegret())
            .average()
            .orElse(year.gains().buyerNoRegret()));
  }
}
