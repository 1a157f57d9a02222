package io.fairwatt.model.book;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the seller gets on a month's volume. Prices are per MWh. */
public sealed interface ContractPayoff extends Serializable {
  /**
   * The month's payment to the seller, without certificates.
   *
   * @param strike the month's, before escalation
   * @param difference the volume's value at the strike, less that at the floating price
   */
  double toSeller(double mwh, double strike, double difference, double floating);

  /**
   * Whether a month pays the sum of what its hours pay, so that its mean needs only mean prices.
   */
  default boolean isLinear() {
    return true;
  }

  /** The strike in exchange for the floating price, on each MWh. */
  record FixedPrice() implements ContractPayoff {
    @Override
    public double toSeller(double mwh, double strike, double difference, double floating) {
      return difference;
    }
  }

  /**
   * The strike on an agreed volume, in exchange for the floating value of the output.
   *
   * @param yearlyMwh that volume, which is spread evenly over a year's hours; null stands for the
   *     contract's share of the expected output
   */
  record FixedRevenue(@Nullable Double yearlyMwh) implements ContractPayoff {
    @Override
    public double toSeller(double mwh, double strike, double difference, double floating) {
      return difference;
    }
  }

  /** For a premium, a month's volume earns at least the strike. */
  record Floor(double premium) implements ContractPayoff {
    @Override
    public double toSeller(double mwh, double strike, double difference, double floating) {
      // A month that draws more power than it makes has no output to protect.
      return (mwh <= 0 ? 0 : Math.max(0, difference)) - premium * mwh;
    }

    @Override
    public boolean isLinear() {
      return false;
    }
  }

  /**
   * A floor whose seller also gives up a month's earnings above a cap.
   *
   * @param overStrike whether {@code cap} is a distance from the strike, and no price of its own
   */
  record Collar(Floor floor, double cap, boolean overStrike) implements ContractPayoff {
    @Override
    public double toSeller(double mwh, double strike, double difference, double floating) {
      double aboveCap =
          mwh <= 0 ? 0 : Math.max(0, floating - (overStrike ? strike + cap : cap) * mwh);
      return floor.toSeller(mwh, strike, difference, floating) - aboveCap;
    }

    @Override
    public boolean isLinear() {
      return false;
    }
  }
}
