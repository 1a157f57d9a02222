package io.fairwatt.valuation;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.PlantFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CurrencyTest {
  private static Map<String, Double> meanRevenues(Cli cli) {
    return cli.csv("revenue_risk").stream()
        .filter(
            row ->
                row.get("year") == null
                    && row.get("measure").equals("revenue")
                    && row.get("policy").equals("take_all"))
        .collect(toMap(row -> row.get("asset"), row -> Double.valueOf(row.get("mean"))));
  }

  @Test
  void severalCurrenciesAreSummedOnlyAtGivenRates(@TempDir Path folder) throws IOException {
    Path plants =
        Files.writeString(
            folder.resolve("plants.csv"),
            PlantFiles.text("texan", "dane").replace("\"dane\",ERCOT", "\"dane\",DK1"));
    Cli cli = new Cli(folder);
    Cli.Result apart = cli.run(PlantFiles.quick("run", plants, "--set", "valuation.models=hourly"));
    assertThat(apart.err()).contains("not summed to a portfolio");
    assertThat(apart.out())
        .containsPattern("dane +EUR")
        .containsPattern("texan +USD")
        .doesNotContain("$");
    assertThat(meanRevenues(cli)).containsOnlyKeys("texan", "dane");

    assertThat(cli.refuse("value", "--set", "portfolio.currency=EUR"))
        .contains("portfolio.exchange-rates.USD");
    cli.run(
        PlantFiles.quick(
            "value",
            "--set",
            "valuation.models=hourly",
            "--set",
            "portfolio={currency=EUR, exchange-rates.USD=0.8}"));
    Map<String, Double> means = meanRevenues(cli);
    assertThat(means.get("(portfolio)"))
        .isCloseTo(means.get("dane") + 0.8 * means.get("texan"), within(0.1));
    assertThat(
            cli.csv("risk_shares").stream()
                .filter(
                    row ->
                        row.get("policy").equals("take_all")
                            && !row.get("asset").equals("(portfolio)"))
                .mapToDouble(row -> Double.parseDouble(row.get("tail_share")))
                .sum())
        .isCloseTo(1, within(1e-6));
    assertThat(cli.out().resolve("report.html"))
        .content()
        .contains("the portfolio earns EUR ", "USD million", "EUR/MWh");
  }
}
