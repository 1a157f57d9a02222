package io.fairwatt.stress;

import io.fairwatt.lake.ColumnName;
import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.YearlyOutcome;
import io.fairwatt.model.risk.Sample;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

@Table(
    name = "stress_results",
    key = {"case", "asset", "year"},
    about =
        "Each case's years after the valuation date, in each asset's currency. The asset `(portfolio)` is the sum of all, in the currency of the totals.")
record StressResultRow(
    @Meaning("The case's name. `base` changes nothing.") @ColumnName("case") String name,
    String asset,
    int year,
    @Meaning("The mean of what is delivered. It is empty for a sum over several markets.")
        double mwh,
    @Meaning("The mean revenue with the contracts, undiscounted.") double revenue,
    @Meaning("The revenue that a tenth of the simulations stay under.") double revenueP10,
    @Meaning("That year's part of the contracts' present value.") double bookValue)
    implements Serializable {

  static List<StressResultRow> of(
      String name, String asset, int firstYear, YearlyOutcome outcome, boolean oneMarket) {
    return IntStream.range(0, outcome.mwh().length)
        .mapToObj(
            year -> {
              Sample revenue = Sample.of(outcome.revenue()[year]);
              return new StressResultRow(
                  name,
                  asset,
                  firstYear + year,
                  oneMarket ? outcome.mwh()[year] : Double.NaN,
                  revenue.mean(),
                  revenue.quantile(0.1),
                  outcome.bookValue()[year]);
            })
        .toList();
  }
}
