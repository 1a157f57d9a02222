package io.fairwatt.offtake;

import static io.fairwatt.report.parts.Chart.values;
import static io.fairwatt.report.parts.Format.MONEY;
import static io.fairwatt.report.parts.Format.PERCENT;
import static io.fairwatt.report.parts.Format.PRICE;
import static io.fairwatt.report.parts.Pages.format;
import static io.fairwatt.report.parts.Pages.where;
import static java.util.Objects.requireNonNull;

import io.fairwatt.lake.Results;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.bid.BidStrategy;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Pages;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** How much to sell day-ahead, what caution costs, and how the bids did on an unseen year. */
final class BidReport {
  private BidReport() {}

  public static Report of(Results results, RiskAppetite appetite) {

    RunCurrencies currencies = RunCurrencies.of(results);
    double beta = appetite.beta();
    double mu = appetite.mu();
    List<BidFrontierRow> frontier = results.rows(BidFrontierRow.class);
    List<BidFrontierRow> chosen = where(frontier, row -> row.beta() == beta && row.mu() == mu);
    List<BidBacktestRow> backtest =
        results.rows(BidBacktestRow.class).stream()
            .sorted(
                Comparator.comparing(BidBacktestRow::Case).thenComparing(BidBacktestRow::strategy))
            .toList();
    double expectedMwh = chosen.stream().mapToDouble(BidFrontierRow::expectedMwh).sum();
    double bidMwh = chosen.stream().mapToDouble(BidFrontierRow::bid).sum();
    Report report =
        new Report("Day-ahead bids")
            .lead(
                Text.answer(
                    format(
                        "Bid %s of expected output day-ahead%s, and sell the rest in real time.",
                        PERCENT.show(expectedMwh > 0 ? bidMwh / expectedMwh : 0),
                        chosen.size() > 1 ? ", taking all cases together" : "")));
    List<String> cases = Pages.shown(chosen.stream().map(BidFrontierRow::Case).toList(), report);
    report.lead(summary(where(chosen, row -> cases.contains(row.Case())), currencies));
    for (String name : cases) {
      Currency currency = currencies.forName(name);
      List<ReportPart> parts = new ArrayList<>();
      List<BidBacktestRow> tested = where(backtest, row -> row.Case().equals(name));
      if (!tested.isEmpty()) {
        report.lead(Text.plain(outOfSample(tested, currency)));
        String title = "Hourly revenue in " + tested.get(0).year() + ", fitted on the years before";
        parts.add(strategies(Grid.of(title, tested), currency));
      }
      List<BidRow> bids = results.rows(BidRow.class, "case", List.of(name));
      if (bids.size() > 1) {
        parts.add(calendar(bids));
      }
      var own = where(frontier, row -> row.Case().equals(name));
      parts.addAll(
          frontiers(where(own, r -> r.mu() == mu), where(own, r -> r.beta() == beta), currency));
      report.section(name, parts);
    }
    report.lead(
        Text.note(
            format(
                "CVaR is an hour's mean revenue in its worst %s of scenarios. Each bid maximises"
                    + " CVaR plus %s times expected revenue. Scenarios know the season and the"
                    + " hour, but not tomorrow's weather.",
                PERCENT.show(1 - beta), PRICE.show(mu))));
    report.sheet("Bids", summary(chosen, currencies));
    return backtest.isEmpty()
        ? report
        : report.sheet(
            "Held-out year",
            strategies(
                Grid.of("Held-out year", backtest)
                    .with(currencies.nameColumn("Case", BidBacktestRow::Case)),
                currencies.overall()));
  }

  private static Grid summary(List<BidFrontierRow> rows, RunCurrencies currencies) {
    Currency currency = currencies.overall();

    return Grid.of("The mean hour", rows)
        .with(currencies.nameColumn("Case", BidFrontierRow::Case))
        .number("Bid (MWh)", PRICE, BidFrontierRow::bid)
        .number("Expected output (MWh)", PRICE, BidFrontierRow::expectedMwh)
        .number("Expected revenue (" + currency + ")", MONEY, BidFrontierRow::expectedRevenue)
        .number("CVaR (" + currency + ")", MONEY, BidFrontierRow::cvar)
        .build();
  }

  private static String outOfSample(List<BidBacktestRow> rows, Currency currency) {
    BidBacktestRow cvar = rows.get(BidStrategy.CVAR.ordinal());
    BidBacktestRow median = rows.get(BidStrategy.MEDIAN.ordinal());
    BidBacktestRow none = rows.get(BidStrategy.REAL_TIME.ordinal());
    return format(
        "%s: in %d these bids would have earned %s than bidding the median, and %s than not bidding. The worst 5%% of hours averaged %s, against %s and %s.%s",
        cvar.Case(),
        cvar.year(),
        currency.moreOrLess(cvar.revenue() - median.revenue()),
        currency.moreOrLess(cvar.revenue() - none.revenue()),
        currency.amount(cvar.risk().tailMean()),
        currency.amount(median.risk().tailMean()),
        currency.amount(none.risk().tailMean()),
        none.revenue() > cvar.revenue() && none.risk().tailMean() > cvar.risk().tailMean()
            ? " Not bidding did better on both counts."
            : "");
  }

  private static Grid strategies(Grid.Builder<BidBacktestRow> grid, Currency currency) {
    return grid.text("Strategy", row -> name(row.strategy()))
        .number("Year's revenue (" + currency + ")", MONEY, BidBacktestRow::revenue)
        .number("Variance (" + currency + "²)", MONEY, each -> each.risk().variance())
        .number("Semivariance (" + currency + "²)", MONEY, each -> each.risk().semivariance())
        .number("5th percentile (" + currency + ")", MONEY, each -> each.risk().p05())
        .number("Mean of worst 5% (" + currency + ")", MONEY, each -> each.risk().tailMean())
        .number("Worst hour (" + currency + ")", MONEY, each -> each.risk().worstHour())
        .build();
  }

  private static Chart calendar(List<BidRow> bids) {
    double[][] sums = new double[12][24];
    int[][] counts = new int[12][24];
    for (BidRow bid : bids) {
      int month = requireNonNull(bid.hour().date()).getMonthValue() - 1;
      int hour = requireNonNull(bid.hour().hourEnding()) - 1;
      sums[month][hour] += bid.bid();
      counts[month][hour]++;
    }
    String title = "Mean bid in the twelve months from " + bids.get(0).hour().date();
    Chart chart = Chart.heatMap(title, "Hour ending", "Month", "MWh", Pages.HOURS);
    for (int month = 0; month < 12; month++) {
      for (int hour = 0; hour < 24; hour++) {
        sums[month][hour] /= counts[month][hour];
      }
      chart = chart.with(Pages.month(month + 1), sums[month]);
    }
    return chart;
  }

  private static List<ReportPart> frontiers(
      List<BidFrontierRow> byBeta, List<BidFrontierRow> byMu, Currency currency) {
    return List.of(
        Chart.xy(
                "Expected revenue against CVaR in the mean hour, as caution falls",
                "CVaR (" + currency + ")",
                "Expected revenue (" + currency + ")")
            .with(
                "Expected revenue",
                Chart.Style.LINE,
                values(byMu, BidFrontierRow::cvar),
                values(byMu, BidFrontierRow::expectedRevenue)),
        Chart.xy("Bid by the confidence of CVaR", "Confidence", "Mean bid (MWh)")
            .with(
                "Bid",
                Chart.Style.LINE,
                values(byBeta, BidFrontierRow::beta),
                values(byBeta, BidFrontierRow::bid)),
        Chart.xy(
                "Revenue in the mean hour, by the confidence of CVaR",
                "Confidence",
                currency.symbol())
            .with(
                "Expected revenue",
                Chart.Style.LINE,
                values(byBeta, BidFrontierRow::beta),
                values(byBeta, BidFrontierRow::expectedRevenue))
            .with(
                "CVaR",
                Chart.Style.LINE,
                values(byBeta, BidFrontierRow::beta),
                values(byBeta, BidFrontierRow::cvar)));
  }

  private static String name(BidStrategy strategy) {
    return switch (strategy) {
      case CVAR -> "CVaR bid";
      case MEDIAN -> "Median bid";
      case EXPECTED_VALUE -> "Expected-value bid";
      case PERFECT_FORESIGHT -> "Perfect foresight";
      case REAL_TIME -> "No bid";
    };
  }
}
