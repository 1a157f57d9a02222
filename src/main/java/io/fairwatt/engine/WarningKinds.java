package io.fairwatt.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Makes one warning of many that differ only in their subject and their numbers. */
final class WarningKinds {
  private static final int MOST_APART = 3;
  private static final int MOST_NAMED = 5;
  private static final String AFTER_SUBJECT = ": ";

  private WarningKinds() {}

  /** A warning starts with its subject and a colon. One that does not stays as it is. */
  static List<String> grouped(List<String> warnings) {
    Map<String, List<String>> kinds = new LinkedHashMap<>();
    warnings.stream()
        .distinct()
        .forEach(
            warning ->
                kinds
                    .computeIfAbsent(
                        warning.contains(AFTER_SUBJECT)
                            ? text(warning).replaceAll("\\d[\\d,.-]*", "0")
                            : warning,
                        unused -> new ArrayList<>())
                    .add(warning));
    return kinds.values().stream()
        .flatMap(
            kind -> subjects(kind).size() <= MOST_APART ? kind.stream() : Stream.of(joined(kind)))
        .toList();
  }

  private static String joined(List<String> kind) {
    List<String> subjects = subjects(kind);
    String named =
        String.join(", ", subjects.subList(0, Math.min(MOST_NAMED, subjects.size())))
            + (subjects.size() > MOST_NAMED
                ? String.format(Locale.ROOT, " and %,d more", subjects.size() - MOST_NAMED)
                : "");
    return kind.stream().map(WarningKinds::text).distinct().count() == 1
        ? named + AFTER_SUBJECT + text(kind.get(0))
        : named + " have this warning, each with its own figures. " + kind.get(0);
  }

  private static List<String> subjects(List<String> kind) {
    return kind.stream()
        .map(warning -> StringUtils.substringBefore(warning, AFTER_SUBJECT))
        .distinct()
        .toList();
  }

  private static String text(String warning) {
    return StringUtils.substringAfter(warning, AFTER_SUBJECT);
  }
}
