package io.fairwatt.report;

import io.fairwatt.lake.CurrencyRow;
import io.fairwatt.lake.Results;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Grid;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The currencies of a run's amounts. They show as ISO codes, unless the whole run is in USD or
 * names no currency: then they show as a dollar sign.
 */
public final class RunCurrencies {
  private static final Currency SEVERAL = new Currency("local currency", false);

  private final Map<String, String> codeByName;
  private final Currency overall;

  RunCurrencies(Map<String, String> codeByName) {
    this.codeByName = codeByName;
    Set<String> codes = Set.copyOf(codeByName.values());
    String code = codes.stream().findFirst().orElse("USD");
    overall =
        codes.size() > 1
            ? SEVERAL
            : code.equals("USD") ? Currency.DOLLAR : new Currency(code, false);
  }

  public static RunCurrencies of(Results results) {
    return new RunCurrencies(
        results.rows(CurrencyRow.class).stream()
            .collect(Collectors.toMap(CurrencyRow::name, CurrencyRow::currency)));
  }

  /** The currency of the whole run, which is "local currency" where it has several. */
  public Currency overall() {
    return overall;
  }

  /** The currency of an asset, a market or the portfolio, or the overall one if it names none. */
  public Currency forName(String name) {
    String code = codeByName.get(name);
    return code != null && overall.equals(SEVERAL) ? new Currency(code, false) : overall;
  }

  /**
   * Adds a column of the names of assets or markets to a grid of amounts. In a run with several
   * currencies, a column with each row's currency follows it.
   */
  public <R> UnaryOperator<Grid.Builder<R>> nameColumn(String header, Function<R, String> name) {
    return grid -> {
      grid.text(header, name);
      return overall.equals(SEVERAL)
          ? grid.text("Currency", row -> codeByName.getOrDefault(name.apply(row), ""))
          : grid;
    };
  }
}
