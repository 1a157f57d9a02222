package io.fairwatt.offtake;

import static io.fairwatt.report.parts.Pages.format;
import static io.fairwatt.report.parts.Pages.where;

import io.fairwatt.model.offtake.ppa.Trial;
import io.fairwatt.report.parts.Currency;
import java.util.List;
import java.util.Optional;

/** Puts the contract that is recommended for one case into words. */
record PpaAdvice(ContractRecommendationRow recommended, List<ContractOutcomeRow> outcomes) {
  String text(Currency currency) {
    ContractOutcomeRow year = year(Trial.FITTED).orElseThrow();
    String text =
        (!recommended.beatsMerchant()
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
        + year(Trial.HELD_OUT)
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

  private Optional<ContractOutcomeRow> year(Trial trial) {
    return where(
            outcomes,
            row ->
                row.month() == null
                    && row.strategy() == recommended.strategy()
                    && row.trial() == trial)
        .stream()
        .findAny();
  }
}
