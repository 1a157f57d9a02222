package io.fairwatt.model.market;

/**
 * What the sum of all assets is called in an asset column. Both spellings are in released tables,
 * so neither may change.
 */
public final class PortfolioName {
  public static final String IN_VALUATIONS = "(portfolio)";
  public static final String IN_HEDGES = "portfolio";

  private PortfolioName() {}
}
