package io.fairwatt.offtake;

import static io.fairwatt.report.parts.Pages.format;
import static io.fairwatt.report.parts.Pages.where;

import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
import io.fairwatt.report.parts.Currency;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Which contract to sign for one case: the best by the seller's own objective, which no other can
 * beat on both revenue and CVaR. The scorecard cannot tell, as it also pays for ease and the
 * buyer's comfort.
 */
final class PpaAdvice {
  private final List<ContractOutcomeRow> years;
  private final RiskAppetite seller;
  private final Optional<ContractOutcomeRow> best;

  /** S1 has no chance constraint, and is not advised where the buyer would refuse it. */
  PpaAdvice(List<ContractOutcomeRow> outcomes, RiskAppetite seller, double buyerConfidence) {
    this.seller = seller;
    years = where(outcomes, row -> row.month() == null);
    best =
        where(years, row -> row.trial() == Trial.FITTED).stream()
            .filter(
                row ->
                    row.strategy() != Strategy.S1 || row.gains().buyerNoRegret() >= buyerConfidence)
            .min(
                Comparator.comparingDouble(
                    row -> seller.objective(row.seller().cvar(), row.seller().revenue())));
  }

  boolean isFor(Strategy strategy) {
    return best.filter(year -> year.strategy() == strategy).isPresent();
  }

  String text(Currency currency) {
    return best.map(year -> text(year, currency)).orElse("no contract is feasible.");
  }

  private String text(ContractOutcomeRow year, Currency currency) {
    boolean staysMerchant =
        seller.objective(year.merchantCvar(), year.seller().merchantRevenue())
            < seller.objective(year.seller().cvar(), year.seller().revenue()) - 1;
    String text =
        (staysMerchant
                ? "stay merchant. The best contract, with " + kind(year) + ", is"
                : "the best contract that the buyer accepts has " + kind(year) + ". It is")
            + format(
                " expected to earn %s, %s than merchant",
                currency.amount(year.seller().revenue()), gain(year, currency));
    // Runs of release 1.0.0 did not store the merchant's CVaR.
    text +=
        Double.isNaN(year.merchantCvar())
            ? "."
            : format(
                ", with a CVaR of %s against %s.",
                currency.amount(year.seller().cvar()), currency.amount(year.merchantCvar()));
    return text
        + year(year.strategy(), Trial.HELD_OUT)
            .map(
                past ->
                    format(
                        " Designed before %d, it would have cost the buyer %s than the market in that year.",
                        past.year(), gain(past, currency)))
            .orElse("");
  }

  private static String kind(ContractOutcomeRow year) {
    return switch (year.strategy()) {
      case S1 -> "the forecast price";
      case S2 -> "one optimised price";
      case S3 -> "its own terms for each month";
      case S4 -> "a price for each month";
    };
  }

  private static String gain(ContractOutcomeRow year, Currency currency) {
    return currency.moreOrLess(year.seller().revenue() - year.seller().merchantRevenue());
  }

  private Optional<ContractOutcomeRow> year(Strategy strategy, Trial trial) {
    return where(years, row -> row.strategy() == strategy && row.trial() == trial).stream()
        .findAny();
  }
}
