package io.fairwatt.ingest.table;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads headers whatever their case, spacing and punctuation. */
public final class Headers {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+|[¢%]");
  private static final Pattern UNIT = Pattern.compile("\\([^)]*\\)|\\[[^]]*]");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)(.{0,20} )?((sub)?totals?|sum|summe|gesamt|average|avg|mean|min(imum)?|max(imum)?|count)\\b.*");

  private Headers() {}

  /** The lower-case words of a header: "RTHub ($/MWh)" has rt, hub and mwh. */
  public static List<String> words(String header) {
    String spaced =
        header
            .replaceAll("([kKMG]Wh?|[kMG]WH)(?![a-z])", " $1 ")
            .replaceAll("(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ");
    return WORD.matcher(spaced.toLowerCase(Locale.ROOT))
        .results()
        .map(match -> match.group())
        .toList();
  }

  /** Letters and digits only, without a unit in brackets: "Delivery Date (UTC)" is deliverydate. */
  public static String key(String header) {
    return String.join("", words(UNIT.matcher(header).replaceAll(" ")));
  }

  /** Whether a name holds another as whole words, in any case. */
  public static boolean mentions(String text, String name) {
    List<String> wanted = words(name.toLowerCase(Locale.ROOT));
    return !wanted.isEmpty()
        && Collections.indexOfSubList(words(text.toLowerCase(Locale.ROOT)), wanted) >= 0;
  }

  /** Whether a label marks a row of totals. */
  public static boolean isTotal(String label) {
    return TOTAL.matcher(label).matches();
  }
}
