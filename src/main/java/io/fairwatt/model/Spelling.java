package io.fairwatt.model;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Wording that messages share: suggestions for a mistyped name, short lists and counts. */
public final class Spelling {
  private static final int MAX_NAMED = 5;

  private Spelling() {}

  /** The known names that are nearest, best first. */
  public static List<String> nearest(String name, Collection<String> known, int most) {
    String wanted = name.toLowerCase(Locale.ROOT);
    return known.stream()
        .map(
            candidate ->
                Map.entry(
                    candidate,
                    LevenshteinDistance.getDefaultInstance()
                        .apply(wanted, candidate.toLowerCase(Locale.ROOT))))
        .sorted(
            Map.Entry.<String, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .limit(most)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A sentence to append to a message, with its leading space; empty when nothing is known. */
  public static String suggest(String name, Collection<String> known) {
    return nearest(name, known, 1).stream()
        .map(best -> " Did you mean '" + best + "'?")
        .collect(joining());
  }

  /** The first few of some names, and how many more there are. */
  public static String some(Collection<String> names) {
    return names.stream().limit(MAX_NAMED).collect(joining(", "))
        + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "");
  }

  /** Such as "1 asset" and "1,000 assets". */
  public static String counted(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
