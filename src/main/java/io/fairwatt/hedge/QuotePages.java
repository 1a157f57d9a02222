package io.fairwatt.hedge;

import static io.fairwatt.report.parts.Pages.format;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.fairwatt.lake.Results;
import io.fairwatt.model.book.ContractWords;
import io.fairwatt.model.book.Metering;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.hedge.HedgeTerms;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Shock;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** One printable page for each asset, on which a pricing committee can sign. */
record QuotePages(HedgeTerms terms, ValuationAssumptions assumptions, int simulations) {
  /** A row of the table that leads from the baseload forward to the ask. */
  private record PriceLine(String step, String contract, double change, double strike) {}

  static Report of(
      Results results, HedgeTerms terms, ValuationAssumptions assumptions, int simulations) {
    QuotePages pages = new QuotePages(terms, assumptions, simulations);
    RunCurrencies currencies = RunCurrencies.of(results);
    Map<String, List<QuoteStepRow>> steps =
        results.rows(QuoteStepRow.class).stream()
            .sorted(Comparator.comparing(QuoteStepRow::step))
            .collect(groupingBy(QuoteStepRow::asset));
    Report report = new Report("Quote");
    List<QuoteRow> quotes = results.rows(QuoteRow.class);
    // A warning that names no asset is about them all.
    List<String> general =
        results.run().warnings().stream()
            .filter(warning -> quotes.stream().noneMatch(quote -> warning.contains(quote.asset())))
            .toList();
    for (QuoteRow quote : quotes) {
      List<String> warnings =
          results.run().warnings().stream()
              .filter(warning -> general.contains(warning) || warning.contains(quote.asset()))
              .toList();
      report.section(
          "Quote for " + quote.asset(),
          pages.page(
              quote,
              requireNonNull(steps.get(quote.asset())),
              currencies.forName(quote.asset()),
              warnings));
    }
    return report;
  }

  private List<ReportPart> page(
      QuoteRow quote, List<QuoteStepRow> steps, Currency currency, List<String> warnings) {
    String unit = currency + "/MWh";
    QuoteRow.Prices prices = quote.prices();
    double offered = quote.terms().strike().strike();
    boolean sells = quote.terms().side() == TermSheet.Side.SELL;
    List<ReportPart> parts = new ArrayList<>();
    parts.add(
        Text.answer(
            format(
                "%s %.2f %s. The fair strike is %.2f%s.",
                sells ? "Ask" : "Bid",
                prices.ask(),
                unit,
                prices.fairStrike(),
                Double.isNaN(offered) ? "" : format(", and the offer is %.2f", offered))));
    warnings.forEach(warning -> parts.add(Text.warning(warning)));
    parts.add(Text.heading("The contract"));
    parts.add(
        Text.plain(
            format(
                    "%s%s, for about %s MWh a year. ",
                    quote.offer() == null
                        ? "A " + quote.terms().structure().words() + " contract"
                        : "The offer '" + quote.offer() + "'",
                    quote.counterparty() == null ? "" : " from " + quote.counterparty(),
                    Format.MONEY.show(quote.yearlyMwh()))
                + ContractWords.of(quote.terms(), Metering.DEEMED)));
    parts.add(
        Text.plain(
            format(
                "It is valued on %s, with the curve of %s. %s",
                quote.valuationDate(),
                quote.curveDate(),
                quote.unquotedMonths() == 0
                    ? "The curve quotes all its months."
                    : quote.unquotedMonths()
                        + " of its "
                        + quote.terms().days().months().size()
                        + " months have no quoted forward.")));
    parts.add(ladder(steps, prices.ask(), sells, unit));
    parts.add(
        Text.plain(
            format(
                "The strike that turns out to break even lies between %.2f and %.2f %s in eight simulated futures of ten.",
                prices.lowStrike(), prices.highStrike(), unit)));
    parts.add(
        Grid.of(
                "What would move the fair strike",
                steps.stream().filter(row -> row.step().isSensitivity()).toList())
            .text("If", row -> words(row.step()))
            .number(
                "Change (" + unit + ")",
                Format.PRICE,
                row -> row.fairStrike() - prices.fairStrike())
            .number("Fair strike (" + unit + ")", Format.PRICE, QuoteStepRow::fairStrike)
            .build());
    parts.add(Text.heading("Assumptions"));
    parts.add(Text.plain(assumed()));
    parts.add(
        Text.plain(
            "Approved at ______________ "
                + unit
                + " by ______________________________ on ______________"));
    return parts;
  }

  private Grid ladder(List<QuoteStepRow> steps, double ask, boolean sells, String unit) {
    List<PriceLine> lines = new ArrayList<>();
    double before = Double.NaN;
    for (QuoteStepRow row : steps.stream().filter(each -> !each.step().isSensitivity()).toList()) {
      lines.add(
          new PriceLine(
              words(row.step()),
              contract(row.step()),
              row.fairStrike() - before,
              row.fairStrike()));
      before = row.fairStrike();
    }
    lines.add(
        new PriceLine(
            "The premium for beating the market in "
                + Format.hundredths(terms.riskLevel())
                + "% of futures",
            sells ? "The ask" : "The bid",
            ask - before,
            ask));
    return Grid.of(
            "From the baseload forward to the " + (sells ? "ask" : "bid") + ", in " + unit, lines)
        .text("Step", PriceLine::step)
        .text(
            "Change",
            line ->
                Double.isNaN(line.change)
                    ? ""
                    : format("%+.2f", Math.abs(line.change) < 0.005 ? 0 : line.change))
        .number("Strike", Format.PRICE, PriceLine::strike)
        .text("This is the price of", PriceLine::contract)
        .build();
  }

  private String assumed() {
    LevelRisk level = assumptions.hourly().levelRisk();
    return format(
        "The level of prices moves by %.0f%% in one year and by %.0f%% in five, which sets the range and the premium. The pattern of hours and the basis follow the plant's history and its trend. %s The figures rest on %,d simulations, and leave out the risk that the other side fails.",
        100 * Math.sqrt(level.variance(1)),
        100 * Math.sqrt(level.variance(5)),
        assumptions.policy() == Policy.NO_TAKE
            ? "The plant stops where running would lose money."
            : "The plant runs at any price.",
        simulations);
  }

  private static String words(QuoteStepRow.QuoteStep step) {
    String capture = Format.hundredths(Quoting.CAPTURE_CHANGE) + " points ";
    return switch (step) {
      case BASELOAD -> "The baseload forward";
      case PROFILE -> "Output's share of dear and cheap months and periods";
      case CAPTURE -> "The prices of the hours in which the plant runs";
      case BUSBAR -> "Basis, stopping at negative prices, and any bundled credit";
      case TERMS -> "The contract's other terms";
      case FORWARDS_DOWN ->
          "Forwards are " + Format.hundredths(Shock.FORWARDS_UP.size()) + "% lower";
      case FORWARDS_UP ->
          "Forwards are " + Format.hundredths(Shock.FORWARDS_UP.size()) + "% higher";
      case CAPTURE_DOWN -> "The capture rate is " + capture + "lower";
      case CAPTURE_UP -> "The capture rate is " + capture + "higher";
      case BASIS_DOWN -> "Basis is " + Format.hundredths(Shock.BASIS_UP.size()) + "% smaller";
      case BASIS_UP -> "Basis is " + Format.hundredths(Shock.BASIS_UP.size()) + "% larger";
    };
  }

  private static String contract(QuoteStepRow.QuoteStep step) {
    return switch (step) {
      case BASELOAD -> "Flat MW at the hub";
      case PROFILE -> "Each month's planned MW at the hub";
      case CAPTURE -> "Pay-as-produced at the hub";
      case BUSBAR -> "Pay-as-produced at the plant's node";
      default -> "This contract: the fair strike";
    };
  }
}
