package io.fairwatt.model.hedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.book.HedgeExposure;
import io.fairwatt.model.book.Offer;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.book.Underlying;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.hourly.HourlyModel;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import io.fairwatt.testing.Contracts;
import io.fairwatt.testing.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HedgeTest {
  private static final int SIMULATIONS = 400;
  private static final HedgeTerms TERMS =
      new HedgeTerms(new RiskAppetite(0.9, 4), 0.75, 2, 0, 0, 1);
  private static final HourlyTerms HOURLY = Fixtures.hourly(0, 0.2);
  private static final Plan PLAN =
      Plan.of(Fixtures.plant("mesa", 1), Fixtures.terms(2026, Denominator.INCLUSIVE));
  private static final List<Structure> STRUCTURES =
      Arrays.stream(Structure.values()).skip(1).toList();
  private static final HedgeExposure EXPOSURE = exposure(HOURLY, List.of());
  private static final double[] BUSBAR = valuedPrices(Policy.NO_TAKE, Product.RT_BUSBAR);
  private static final double[] HUB = valuedPrices(Policy.TAKE_ALL, Product.RT_HUB);

  @Test
  void payAsProducedLeavesVolumeRiskAtTheBusbarAndBasisAtTheHub() {
    double[] atBusbar = hedged(Structure.PAP_BUSBAR, 40);
    double[] atHub = hedged(Structure.PAP_HUB, 40);
    double[] proxy = hedged(Structure.PROXY_REVENUE_SWAP, 40);
    for (int s = 0; s < SIMULATIONS; s++) {
      double mwh = underlying(EXPOSURE, Structure.PAP_HUB).legs().get(0).mwh()[s];
      double basis = (BUSBAR[s] - HUB[s]) * mwh;
      assertThat(atBusbar[s]).isCloseTo(40 * mwh, within(1e-4));
      assertThat(atHub[s]).isCloseTo(40 * mwh + basis, within(1e-4));
      assertThat(proxy[s]).isCloseTo(40 * EXPOSURE.expectedMwh() + basis, within(1e-4));
    }
  }

  @Test
  void aFloorLessACapIsASwap() {
    Hedge collar = hedge(Structure.COLLAR);
    double strike = Statistics.mean(HUB);
    assertThat(Statistics.mean(hedge(Structure.FLOOR).payoffs(strike)))
        .isGreaterThan(Statistics.mean(collar.payoffs(strike)) + 10_000);
    assertThat(collar.payoffs(strike))
        .containsExactly(hedge(Structure.PAP_HUB).payoffs(strike), within(1e-4));
  }

  @Test
  void theRiskLevelStrikeIsTheValuationsPrice() {
    assertThat(hedge(Structure.PAP_BUSBAR).strikeAt(0.75))
        .isCloseTo(Sample.of(BUSBAR).quantile(0.75), within(1e-8));
  }

  @Test
  void fixedVolumeSwapsAreFairAtTheForwards() {
    assertThat(hedge(Structure.SWAP_BASELOAD).fairStrike())
        .isCloseTo(PLAN.baseloadPrice(Product.RT_HUB), within(1e-8));
    assertThat(hedge(Structure.SWAP_SHAPED).fairStrike())
        .isCloseTo(PLAN.volumeWeightedPrice(Product.RT_HUB), within(1e-8));
  }

  @Test
  void theNextContractHedgesWhatTheBookHasLeft() {
    TermSheet signed =
        Contracts.terms(Structure.PAP_BUSBAR, "2026-01-01", "2026-12-31", 40, Contracts.share(0.6));
    HedgeExposure booked = exposure(HOURLY, List.of(signed));
    double[] mwh = underlying(booked, Structure.PAP_BUSBAR).legs().get(0).mwh();
    assertThat(booked.revenue()[3]).isCloseTo(mwh[3] * (0.6 * 40 + 0.4 * BUSBAR[3]), within(1e-4));
    Appraisal generous =
        Appraisal.of(
            offer(Structure.PAP_BUSBAR, 200),
            underlying(booked, Structure.PAP_BUSBAR),
            booked.revenue(),
            TERMS);
    assertThat(generous.bestRatio()).isCloseTo(0.4, within(1e-9));
    assertThat(generous.verdict()).isEqualTo(Appraisal.Verdict.SIGN);
  }

  @ParameterizedTest
  @EnumSource(value = Structure.class, names = "MERCHANT", mode = EnumSource.Mode.EXCLUDE)
  void strikesAndVerdictsMeanWhatTheySay(Structure structure) {
    Appraisal fair = appraise(structure, OptionalDouble.empty());
    assertThat(fair.expectedPayoff()).isCloseTo(0, within(0.01));
    assertThat(appraise(structure, OptionalDouble.of(fair.riskStrike())).beatsMerchant())
        .isEqualTo(0.75);
    for (int percent = 0; percent <= 100; percent += 5) {
      assertThat(fair.revenue(fair.bestRatio()).cvar(0.9))
          .isGreaterThanOrEqualTo(fair.revenue(percent / 100.0).cvar(0.9) - 0.01);
    }
    assertThat(appraise(structure, OptionalDouble.of(200)).verdict())
        .isEqualTo(Appraisal.Verdict.SIGN);
    assertThat(appraise(structure, OptionalDouble.of(-50)).verdict())
        .isEqualTo(Appraisal.Verdict.DECLINE);
  }

  @Test
  void poolingDoesNotDependOnOrder() {
    HedgeExposure second = exposure(Fixtures.hourly(0, 0.4), List.of());
    HedgeExposure third = exposure(Fixtures.hourly(0, 0.1), List.of());
    HedgeExposure pooled = EXPOSURE.plus(second).plus(third);
    assertThat(pooled).usingRecursiveComparison().isEqualTo(third.plus(second).plus(EXPOSURE));
    assertThat(pooled.revenue()[7])
        .isCloseTo(EXPOSURE.revenue()[7] + second.revenue()[7] + third.revenue()[7], within(0.002));
  }

  private static double[] valuedPrices(Policy policy, Product product) {
    return Fixtures.values(
        new HourlyModel(PLAN, HOURLY).simulate(0, SIMULATIONS), SeriesKey.price(policy, product));
  }

  private static Offer offer(Structure structure, double strike) {
    TermSheet plain =
        Contracts.terms(structure, "2026-01-01", "2026-12-31", strike, Contracts.share(1));
    return Offer.of(
        Contracts.with(
            plain,
            new TermSheet.Extras(
                Double.NaN, structure == Structure.FLOOR ? 2 : Double.NaN, Double.NaN)),
        TERMS.collarWidth());
  }

  private static HedgeExposure exposure(HourlyTerms hourly, List<TermSheet> signed) {
    return HedgeExposure.of(
        new PlantBook(new HourlyScenarios(PLAN, hourly), Policy.NO_TAKE, PLAN.history()),
        signed.stream().map(TermSheet::contract).toList(),
        STRUCTURES.stream().map(structure -> offer(structure, 0)).toList(),
        SIMULATIONS);
  }

  private static Underlying underlying(HedgeExposure exposure, Structure structure) {
    return exposure.underlyings().get(STRUCTURES.indexOf(structure));
  }

  private static Hedge hedge(Structure structure) {
    return new Hedge(offer(structure, 0).contract(), underlying(EXPOSURE, structure));
  }

  private static Appraisal appraise(Structure structure, OptionalDouble quote) {
    return Appraisal.of(
        offer(structure, quote.orElse(Double.NaN)),
        underlying(EXPOSURE, structure),
        EXPOSURE.revenue(),
        TERMS);
  }

  private static double[] hedged(Structure structure, double strike) {
    return appraise(structure, OptionalDouble.of(strike)).position().revenue(1);
  }
}
