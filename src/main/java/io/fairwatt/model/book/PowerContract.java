package io.fairwatt.model.book;

import io.fairwatt.model.market.Product;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A contract as the models take it. {@link TermSheet#contract} makes one from its flat terms.
 *
 * @param atBusbar whether the buyer takes the power, with its certificates, at the plant's own node
 * @param certificatePrice what the buyer pays for the certificate of each MWh, beside the strike
 */
public record PowerContract(
    TermSheet.Side side,
    TermSheet.DeliveryDays days,
    ContractVolume volume,
    ContractPayoff payoff,
    Strikes strikes,
    TermSheet.Floating floating,
    boolean atBusbar,
    @Nullable Double certificatePrice)
    implements Serializable {

  /**
   * What some legs pay us in one simulation.
   *
   * @param strike the month's, before escalation
   */
  public double amount(Legs legs, int simulation, double strike) {
    double mwh = legs.mwh()[simulation];
    double floats = legs.floating()[simulation];
    double difference = strike * legs.escalatedMwh()[simulation] - floats;
    return side.sign()
        * (payoff.toSeller(mwh, strike, difference, floats) + paidPerCertificate() * mwh);
  }

  /** For each of the contract's months, its strike before escalation. */
  public double[] monthStrikes() {
    return days.months().stream().mapToDouble(strikes::in).toArray();
  }

  /** Whether the value is volume times strike less forward, which needs no simulation. */
  boolean hasClosedForm() {
    return !followsOutput() && payoff.isLinear() && floating.negativePrices() == NegativePrices.PAY;
  }

  /** Whether an hour needs the plant's output to be settled. */
  public boolean followsOutput() {
    return volume instanceof ContractVolume.OutputShare;
  }

  /** Null where the contract does not say, or does not follow the output. */
  public @Nullable Metering metering() {
    return volume instanceof ContractVolume.OutputShare output ? output.metering() : null;
  }

  /** Whether each delivered MWh changes the payment, and so the price at which stopping pays. */
  boolean steersPlant() {
    return metering() == Metering.METERED && payoff.isLinear();
  }

  public double paidPerCertificate() {
    return certificatePrice == null ? 0 : certificatePrice;
  }

  /** The hub prices that these contracts name. */
  public static List<Product> settledOn(Stream<PowerContract> contracts) {
    return contracts
        .flatMap(contract -> Stream.ofNullable(contract.floating.settles()))
        .map(settles -> settles.at(false))
        .distinct()
        .toList();
  }
}
