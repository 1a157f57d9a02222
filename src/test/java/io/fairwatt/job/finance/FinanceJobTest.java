package io.fairwatt.job.finance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.testing.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FinanceJobTest {
  @TempDir Path folder;

  @Test
  void theExampleGivesThePublishedBaseCase() {
    Cli cli = new Cli(folder);
    cli.run("finance", "--conf", "conf/finance.conf");
    List<Map<String, String>> cases = cli.csv("finance_summary");
    assertThat(cases)
        .extracting(row -> row.get("case"))
        .startsWith("base", "da_rt")
        .contains("one_cycle", "dod_80", "dod_65");
    assertThat(Double.parseDouble(cases.get(0).get("project_irr")))
        .isCloseTo(0.0493, within(0.0025));
    assertThat(cases.get(0)).containsEntry("project_payback_years", "10");
    assertThat(cli.out().resolve("finance.html")).content().contains("Cumulative cash");
  }

  @Test
  void needsOneSourceOfRevenue() {
    assertThat(new Cli(folder).refuse("finance"))
        .contains("finance.node", "finance.first-year-revenue");
    assertThat(new Cli(folder).refuse("finance", "--set", "finance.node=A"))
        .contains("ingest-prices");
  }
}
