package io.fairwatt.files.table;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Cells that mean yes or no. */
public final class Flags {
  private static final Set<String> YES = Set.of("y", "yes", "true", "t", "1", "x");
  private static final Set<String> NO = Set.of("n", "no", "false", "f", "0");
  private static final Set<String> PEAK = Set.of("p", "pk", "peak", "on", "onpeak", "onpk", "hlh");
  private static final Set<String> OFFPEAK = Set.of("op", "o", "off", "offpeak", "offpk", "llh");

  private Flags() {}

  public static Optional<Boolean> yes(String text) {
    return among(text.toLowerCase(Locale.ROOT), YES, NO);
  }

  public static Optional<Boolean> peak(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return among(lower, PEAK, OFFPEAK)
        .or(() -> yes(text))
        .or(() -> among(lower.replaceAll("[^a-z0-9]", ""), PEAK, OFFPEAK));
  }

  private static Optional<Boolean> among(String word, Set<String> yes, Set<String> no) {
    return yes.contains(word) || no.contains(word)
        ? Optional.of(yes.contains(word))
        : Optional.empty();
  }
}
