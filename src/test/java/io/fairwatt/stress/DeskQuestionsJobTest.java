package io.fairwatt.stress;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.PlantFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stress, limits and offers on one small lake, against each other and against {@code finance}. */
class DeskQuestionsJobTest {
  private static final String HEADER =
      "contract,counterparty,asset,structure,start,end,strike,share,volume\n";
  private static final String FINANCE =
      "finance={asset=mesa, debt.downside-level=0.6, plant{capacity-mw=100, capex-per-kw=600, opex-per-kw=20, life-years=3}, debt.years=3, construction-years=0}";

  @TempDir static Path folder;
  private static Cli cli;
  private static Cli.Result breached;

  @BeforeAll
  static void load() throws IOException {
    cli = new Cli(folder);
    cli.run(
        "ingest",
        PlantFiles.write(folder.resolve("plant.csv"), "mesa"),
        "--set",
        "ingest.as-of=2025-12-31");
    Path book =
        Files.writeString(
            folder.resolve("book.csv"),
            HEADER + "ppa,Utility,mesa,pap_hub,2026-01-01,2026-12-31,38,0.4,metered\n");
    breached =
        cli.attempt(
            PlantFiles.quick(
                "book", book, "--set", "book.limits={min-hedged-share=0.6, fail=true}"));
  }

  @Test
  void aBreachLeadsThePageAndEndsWithStatus3() {
    assertThat(breached.status()).isEqualTo(3);
    assertThat(breached.out().strip())
        .startsWith("A limit is breached: least hedged share of ERCOT, hub of mesa, 2026");
    assertThat(cli.csv("book_limits"))
        .singleElement()
        .satisfies(row -> assertThat(row).containsEntry("breached", "true"));
  }

  @Test
  void theBaseCaseIsTheBooksAndFinancesAndNoInputChanges() throws IOException {
    Path offer =
        Files.writeString(
            folder.resolve("offer.csv"),
            HEADER + "more,Bank,mesa,pap_hub,2026-01-01,2026-12-31,60,0.5,deemed\n");
    cli.run(
        PlantFiles.quick(
            "stress",
            "--set",
            FINANCE,
            "--set",
            "stress.cases={cheap{curve-factor=0.5}, deal{contracts=\""
                + offer
                + "\"}, earlier{valuation.hourly.valuation-date=\"2025-12-30\"}}"));
    Map<String, Map<String, String>> cases =
        cli.csv("stress_cases").stream().collect(toMap(row -> row.get("case"), row -> row));
    assertThat(number(cases.get("base"), "book_value"))
        .isCloseTo(number(cli.csv("book_summary").get(0), "mtm"), within(0.005));
    assertThat(number(cases.get("base"), "revenue"))
        .isCloseTo(number(cli.csv("book_risk").get(0), "mean_with_book"), within(0.05));
    assertThat(number(cases.get("deal"), "revenue_change")).isGreaterThan(1e6);
    assertThat(cases.get("earlier")).containsEntry("valuation_date", "2025-12-30");
    assertThat(cli.table("book_contracts").count()).isOne();

    cli.run(PlantFiles.quick("finance", "--set", FINANCE));
    Map<String, String> financed =
        cli.csv("finance_summary").stream()
            .filter(row -> row.get("case").equals("base"))
            .findFirst()
            .orElseThrow();
    assertThat(number(cases.get("base"), "min_dscr"))
        .isCloseTo(number(financed, "min_dscr"), within(1e-9));
    assertThat(number(cases.get("cheap"), "min_dscr"))
        .isLessThan(0.6 * number(financed, "min_dscr"));
    assertThat(
            cli.refuse(
                PlantFiles.quick(
                    "stress",
                    "--set",
                    "stress.cases.storm.replay={history=2021-02, into=2026-02}")))
        .contains("no asset has that month");
  }

  @Test
  void offersOfOneStructureAreRankedAndTheQuoteLeadsToTheBest() throws IOException {
    Path offers =
        Files.writeString(
            folder.resolve("offers.csv"),
            HEADER
                + """
        low,Bank,mesa,pap_busbar,2026-01-01,2026-12-31,30,0.5,deemed
        open,Trader,mesa,pap_hub,2026-01-01,2026-12-31,,0.5,deemed
        high,Shop,mesa,pap_busbar,2026-01-01,2026-12-31,45,0.5,deemed
        """);
    assertThat(cli.run(PlantFiles.quick("hedge", offers)).out()).contains("'high'");
    List<Map<String, String>> ranked = cli.csv("hedge_offers");
    assertThat(ranked).extracting(row -> row.get("offer")).containsExactly("high", "low", "open");
    assertThat(ranked.get(2).get("strike")).isEqualTo(ranked.get(2).get("fair_strike"));
    assertThat(cli.csv("hedge_recommendations").get(0)).containsEntry("offer", "high");

    Map<String, Double> steps =
        cli.csv("hedge_quote_steps").stream()
            .collect(toMap(row -> row.get("step"), row -> number(row, "fair_strike")));
    assertThat(steps.get("baseload")).isCloseTo(30 + 20 * 16 * 256 / 8760.0, within(0.02));
    assertThat(steps.get("capture")).isCloseTo(number(ranked.get(2), "fair_strike"), within(1e-6));
    assertThat(steps.get("terms")).isEqualTo(number(ranked.get(0), "fair_strike"));
    assertThat(steps.get("capture_up") - steps.get("terms"))
        .isCloseTo(0.05 * steps.get("baseload"), withinPercentage(10));
    assertThat(cli.out().resolve("quote.html"))
        .content()
        .contains("from Shop", "curve of 2025-12-31", "Approved at");
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
