package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/** A two-plant day-ahead market and its equilibrium, in MW, $/MWh and $ an hour. */
@Table(
    name = "cournot",
    key = {"market"})
public record CournotRow(int market, Conditions conditions, Clearing equilibrium, Accounts accounts)
    implements Serializable {

  /** The market as it is given. */
  public record Conditions(
      double windLimitMw, double conventionalLimitMw, double intercept, double slope, double cost)
      implements Serializable {}

  /** What is sold, and at which price. */
  public record Clearing(double windMw, double conventionalMw, double totalMw, double price)
      implements Serializable {}

  /** In $. */
  public record Accounts(double conventionalCost, double windProfit, double conventionalProfit)
      implements Serializable {}
}
