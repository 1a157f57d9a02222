package io.fairwatt.model.book;

import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.valuation.hourly.Credit;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Names the contracts whose value rests on something that their terms leave open. */
public final class OpenTerms {
  private OpenTerms() {}

  /** One warning for each kind of gap, in the contracts that deliver after a day. */
  public static List<Warning> warnings(
      List<SignedContract> book, Function<String, Asset> assets, Credit credit, LocalDate after) {
    List<SignedContract> open =
        book.stream().filter(signed -> signed.terms().days().end().isAfter(after)).toList();
    return Stream.of(
            warning(
                open,
                signed ->
                    signed.terms().energy().volume() == null
                        && signed.terms().contract().followsOutput(),
                "These contracts do not state their volume: %s. Their past settles on the meter, and their future on all that the plant could generate, also while it stops at negative prices. That overstates revenue under a metered contract. Set the column volume to metered or deemed."),
            ofPlannedSwaps(open),
            warning(
                open,
                signed ->
                    signed.terms().structure() == Structure.PROXY_REVENUE_SWAP
                        && Double.isNaN(signed.terms().energy().fixedMwh()),
                "These proxy revenue swaps pay their strike on the expected output, which changes with the history: %s. State the volume that was signed in the column fixed_mwh."),
            warning(
                open,
                signed ->
                    signed.terms().extras().certificatePrice() > 0
                        && credit
                            .certificatePrice(
                                assets.apply(signed.asset()),
                                YearMonth.from(signed.terms().days().end()))
                            .isEmpty(),
                "These contracts' certificates lack a market price, so they are taken to be worth what is paid for them: %s. They count as revenue, and add nothing to a contract's value. Set valuation.hourly.credit.price."))
        .flatMap(Optional::stream)
        .toList();
  }

  /** The warning of swaps whose past and future volumes are not fixed. */
  public static Optional<Warning> ofPlannedSwaps(List<SignedContract> contracts) {
    return warning(
        contracts,
        signed -> signed.terms().structure().isSwap() && !signed.terms().volume().inMw(),
        "These swaps give a share, so their MW follow the planned output and change with the history: %s. State the MW that were signed.");
  }

  private static Optional<Warning> warning(
      List<SignedContract> contracts, Predicate<SignedContract> lacks, String sentence) {
    List<String> names = contracts.stream().filter(lacks).map(SignedContract::contract).toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(Warning.of(sentence, Spelling.some(names)));
  }
}
