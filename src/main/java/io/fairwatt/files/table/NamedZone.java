package io.fairwatt.files.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time zone that a header, a note or a cell names, as in "Timestamp (UTC-6)" or "HE (Eastern)".
 */
public final class NamedZone {
  private static final Pattern OFFSET =
      Pattern.compile(
          "(?i)(?:^|\\(|utc|gmt) ?([-+\u2212\u2013]) ?(1[0-4]|0?\\d)(?::?([0-5]\\d))?(?!\\d)");
  private static final Pattern REGION = Pattern.compile("[A-Za-z]+(/[A-Za-z_]+)+([-+]\\d+)?");

  /** The zones that are known by name. A name comes before any shorter one that it contains. */
  private enum Region {
    AUSTRALIAN_EASTERN("Australia/Sydney", 600, "aest", "aedt", "aet"),
    AUSTRALIAN_CENTRAL("Australia/Adelaide", 570, "acst", "acdt", ""),
    AUSTRALIAN_WESTERN("Australia/Perth", 480, "awst", "", ""),
    CENTRAL_EUROPEAN("CET", 60, "cet", "cest", "cet"),
    EASTERN_EUROPEAN("EET", 120, "eet", "eest", "eet"),
    WESTERN_EUROPEAN("WET", 0, "wet", "bst", "wet"),
    EASTERN("America/New_York", -300, "est", "edt", "et|ept"),
    CENTRAL("America/Chicago", -360, "cst", "cdt", "ct|cpt"),
    MOUNTAIN("America/Denver", -420, "mst", "mdt", "mt|mpt"),
    PACIFIC("America/Los_Angeles", -480, "pst", "pdt", "pt|ppt");

    private final ZoneId prevailing;
    private final int standardMinutes;
    private final String standard;
    private final String daylight;
    private final String either;

    Region(
        String prevailing, int standardMinutes, String standard, String daylight, String either) {
      this.prevailing = ZoneId.of(prevailing);
      this.standardMinutes = standardMinutes;
      this.standard = standard;
      this.daylight = daylight;
      this.either = either;
    }

    /** Nobody keeps daylight time all year, so "CDT" and "CST/CDT" mean the prevailing clock. */
    Optional<ZoneId> in(List<String> words) {
      boolean named = Collections.indexOfSubList(words, Headers.words(name())) >= 0;
      if (words.stream().anyMatch(word -> word.equals(daylight) || word.matches(either))) {
        return Optional.of(prevailing);
      }
      if (words.contains(standard) || (named && words.contains("standard"))) {
        return Optional.of(ZoneOffset.ofTotalSeconds(60 * standardMinutes));
      }
      return Optional.of(prevailing).filter(zone -> named);
    }
  }

  private NamedZone() {}

  public static Optional<ZoneId> in(String text) {
    Matcher region = REGION.matcher(text);
    if (region.find() && ZoneId.getAvailableZoneIds().contains(region.group())) {
      return Optional.of(ZoneId.of(region.group()).normalized());
    }
    List<String> words = Headers.words(text);
    Optional<ZoneId> named =
        Arrays.stream(Region.values()).flatMap(each -> each.in(words).stream()).findFirst();
    Matcher offset = OFFSET.matcher(text);
    if (offset.find()) {
      int minutes =
          60 * Integer.parseInt(offset.group(2))
              + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)));
      // Windows calls the prevailing clock "(UTC-06:00) Central Time".
      return named
          .filter(zone -> text.matches("\\D*\\((UTC|GMT).*\\) .*") && !words.contains("standard"))
          .or(
              () ->
                  Optional.of(
                      ZoneOffset.ofTotalSeconds(
                          (offset.group(1).equals("+") ? 60 : -60) * minutes)));
    }
    return words.contains("utc") || words.contains("gmt") || words.contains("zulu")
        ? Optional.of(ZoneOffset.UTC)
        : named;
  }

  /**
   * The offset from UTC that follows a timestamp. There "CDT" and "CET" each mean one fixed offset.
   */
  public static Optional<Integer> offsetMinutes(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    for (Region region : Region.values()) {
      if (word.equals(region.standard) || (word.equals(region.daylight) && !word.isEmpty())) {
        return Optional.of(region.standardMinutes + (word.equals(region.standard) ? 0 : 60));
      }
    }
    return word.equals("z") || word.equals("utc")
        ? Optional.of(0)
        : in(text)
            .filter(ZoneOffset.class::isInstance)
            .map(zone -> ((ZoneOffset) zone).getTotalSeconds() / 60);
  }

  /** The zone with daylight saving whose standard time is this offset. */
  public static Optional<ZoneId> prevailing(ZoneOffset standard) {
    return Arrays.stream(Region.values())
        .filter(
            region ->
                60 * region.standardMinutes == standard.getTotalSeconds()
                    && region.standardMinutes != 0)
        .map(region -> region.prevailing)
        .findFirst();
  }

  /** A zone's name for messages: "UTC" in place of "Z". */
  public static String name(ZoneId zone) {
    return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.toString();
  }
}
