package io.fairwatt.engine;

import static java.util.stream.Collectors.groupingBy;

import io.fairwatt.model.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run's warnings: each is shown once as it comes, and kept for the run's record. */
final class RunWarnings {
  private static final int MAX_SHOWN = 50;
  private static final int MAX_KEPT = 1000;

  /** Up to so many subjects with one kind of warning each get a line of their own. */
  private static final int MAX_APART = 3;

  private static final int MAX_NAMED = 5;

  private final Progress progress;
  private final Map<String, Warning> byMessage = new LinkedHashMap<>();
  private int dropped;

  RunWarnings(Progress progress) {
    this.progress = progress;
  }

  void add(Warning warning) {
    if (byMessage.size() == MAX_KEPT) {
      dropped++;
    } else if (byMessage.putIfAbsent(warning.message(), warning) == null
        && byMessage.size() <= MAX_SHOWN + 1) {
      progress.warn(
          byMessage.size() <= MAX_SHOWN
              ? warning.message()
              : "There are more warnings. The report and the table runs list them.");
    }
  }

  List<Warning> all() {
    List<Warning> all = new ArrayList<>(byMessage.values());
    if (dropped > 0) {
      all.add(Warning.of("%d more warnings are not listed here; see the tables.", dropped));
    }
    return all;
  }

  /** Makes one warning of each kind that many subjects have. */
  static List<Warning> grouped(List<Warning> warnings) {
    return warnings.stream()
        .distinct()
        .collect(groupingBy(Warning::kind, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(
            kind -> subjects(kind).size() <= MAX_APART ? kind.stream() : Stream.of(joined(kind)))
        .toList();
  }

  private static Warning joined(List<Warning> kind) {
    Warning first = kind.get(0);
    List<String> subjects = subjects(kind);
    String named =
        String.join(", ", subjects.subList(0, Math.min(MAX_NAMED, subjects.size())))
            + (subjects.size() > MAX_NAMED
                ? String.format(Locale.ROOT, " and %,d more", subjects.size() - MAX_NAMED)
                : "");
    return kind.stream().allMatch(warning -> warning.text().equals(first.text()))
        ? new Warning(first.kind(), named, first.weight(), first.text())
        : new Warning(
            first.kind(),
            "",
            first.weight(),
            named + " have this warning, each with its own figures. " + first.message());
  }

  private static List<String> subjects(List<Warning> kind) {
    return kind.stream().map(Warning::subject).distinct().toList();
  }
}
