package io.fairwatt.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Grid;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCurrenciesTest {
  private static List<Grid.GridColumn> nameColumns(RunCurrencies currencies) {
    return Grid.of("Prices", List.of("Ca$h", "b", "unnamed"))
        .with(currencies.nameColumn("Asset", name -> name))
        .build()
        .fields();
  }

  @Test
  void aRunInUsdOrInNoNamedCurrencyShowsDollars() {
    assertThat(new RunCurrencies(Map.of("a", "USD")).forName("a")).isEqualTo(Currency.DOLLAR);
    assertThat(new RunCurrencies(Map.of()).overall()).isEqualTo(Currency.DOLLAR);
  }

  @Test
  void oneCurrencyServesEveryNameAndNeedsNoColumn() {
    RunCurrencies currencies = new RunCurrencies(Map.of("b", "EUR"));
    assertThat(currencies.forName("unnamed").amount(12.34e6)).isEqualTo("EUR 12.3 million");
    assertThat(nameColumns(currencies)).hasSize(1);
  }

  @Test
  void amongSeveralCurrenciesEachNameHasItsOwn() {
    RunCurrencies currencies = new RunCurrencies(Map.of("Ca$h", "EUR", "b", "USD"));
    assertThat(currencies.overall()).hasToString("local currency");
    assertThat(currencies.forName("Ca$h")).hasToString("EUR");
    assertThat(currencies.forName("b")).hasToString("USD");
    assertThat(nameColumns(currencies))
        .extracting(Grid.GridColumn::texts)
        .containsExactly(List.of("Ca$h", "b", "unnamed"), List.of("EUR", "USD", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-0.4|$0",
        "9876|$9,876",
        "-45649|-$45,600",
        "999600|$1.00 million",
        "1234e6|$1.23 billion"
      })
  void anAmountInASentenceHasThreeDigits(double value, String expected) {
    assertThat(Currency.DOLLAR.amount(value)).isEqualTo(expected);
  }

  @Test
  void aUsersOwnNameForACurrencyFollowsTheAmount() {
    assertThat(new Currency("kr", true).amount(-2.5e6)).isEqualTo("-2.50 million kr");
  }
}
