package io.fairwatt.files.table;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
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

  /** Units and time zones, which qualify a header without changing what it holds. */
  private static final Pattern QUALIFIER =
      Pattern.compile(
          "[kmg]?wh?|per|in|¢|%|cents?|utc|gmt|local|[ecmp][sdp]t|ces?t|ae[sd]t|"
              + Currencies.CODES);

  /** A zone at either end of a word, where capitals or small letters alone hide the joint. */
  private static final Pattern JOINED_ZONE =
      Pattern.compile("(?i)(?<![a-z])(utc|gmt)(?=[a-z]{4})|(?<=[a-z]{3})(utc|gmt)(?![a-z])");

  private Headers() {}

  /** The lower-case words of a header: "RTHub ($/MWh)" has rt, hub and mwh. */
  public static List<String> words(String header) {
    String spaced =
        JOINED_ZONE
            .matcher(header)
            .replaceAll(" $0 ")
            .replaceAll("([kKMG]WH(?![A-Za-z])|[kKMG]Wh?(?![a-z]))", " $1 ")
            .replaceAll("(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ");
    return WORD.matcher(spaced.toLowerCase(Locale.ROOT))
        .results()
        .map(match -> match.group())
        .toList();
  }

  /** A header's {@link #words} with a space between them, for patterns. */
  public static String spaced(String header) {
    return String.join(" ", words(header));
  }

  /** Letters and digits only, without a unit in brackets: "Delivery Date (UTC)" is deliverydate. */
  public static String key(String header) {
    return String.join("", words(outsideBrackets(header)));
  }

  /** Letters and digits without units and zones: "price_usd_mwh" is price. */
  static String name(String header) {
    return words(header).stream().filter(QUALIFIER.asMatchPredicate().negate()).collect(joining());
  }

  public static String outsideBrackets(String header) {
    return UNIT.matcher(header).replaceAll(" ").strip();
  }

  /** Whether a name holds another as whole words, in any case. */
  public static boolean mentions(String text, String name) {
    List<String> wanted = words(name.toLowerCase(Locale.ROOT));
    return !wanted.isEmpty()
        && Collections.indexOfSubList(words(text.toLowerCase(Locale.ROOT)), wanted) >= 0;
  }

  /** Whether a header is that of free text, which no reader needs. */
  public static boolean isRemarks(String header) {
    return key(header).matches("remarks?|notes?|comments?");
  }

  /** Whether a label marks a row of totals. */
  public static boolean isTotal(String label) {
    return TOTAL.matcher(label).matches();
  }

  /** Whether a label is the word for a total and nothing else, so that it cannot be a name. */
  public static boolean isBareTotal(String label) {
    return label.matches("(?i)(grand |sub-?)?(totals?|sum|summe|gesamt|average):?");
  }

  /** A name without invisible characters, which would make two names of one. */
  public static String visible(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c < ' ' || c > '~' || (c == ' ' && name.startsWith(" ", i + 1))) {
        return Normalizer.normalize(name.replaceAll("\\p{Cf}", ""), Normalizer.Form.NFC)
            .replaceAll("[\\h\\p{Z}]+", " ")
            .replaceAll("[\u2010\u2011]", "-")
            .strip();
      }
    }
    return name;
  }
}
