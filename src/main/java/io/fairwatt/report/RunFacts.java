package io.fairwatt.report;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.lake.RunRow;
import io.fairwatt.report.parts.Grid;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The tables in which a report describes the run itself: its origin and its settings. */
public final class RunFacts {
  private RunFacts() {}

  static Grid about(RunRow run) {
    return pairs("The run", "Fact", facts(run));
  }

  static List<Map.Entry<String, String>> facts(RunRow run) {
    return List.of(
        Map.entry("Run", run.runId()),
        Map.entry("Command", run.command()),
        Map.entry(
            "Started (UTC)", run.times().startedAt().truncatedTo(ChronoUnit.SECONDS).toString()),
        Map.entry("Fairwatt version", run.origin().programVersion()),
        Map.entry("Seed", String.valueOf(run.origin().seed())),
        Map.entry("Delta versions read", run.origin().inputVersions().replace(",", ", ")),
        Map.entry("Result tables", String.join(", ", run.tableNames())));
  }

  static Grid settings(RunRow run) {
    return pairs("Settings and inputs", "Setting", List.copyOf(settingsByKey(run).entrySet()));
  }

  public static SortedMap<String, String> settingsByKey(RunRow run) {
    SortedMap<String, String> settings = new TreeMap<>();
    ConfigFactory.parseString(run.origin().settings())
        .entrySet()
        .forEach(entry -> settings.put(entry.getKey(), entry.getValue().unwrapped().toString()));
    return settings;
  }

  private static Grid pairs(String title, String header, List<Map.Entry<String, String>> pairs) {
    return Grid.of(title, pairs)
        .text(header, Map.Entry::getKey)
        .text("Value", Map.Entry::getValue)
        .build();
  }
}
