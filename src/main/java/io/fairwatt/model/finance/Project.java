package io.fairwatt.model.finance;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The costs, life, taxes and debt of a battery or a plant. Rates are yearly fractions.
 *
 * @param opexShare yearly opex as a share of gross capex
 * @param escalation of prices, and under standard conventions of opex
 * @param constructionYears capex is paid in equal parts at the start of each; with none, on the day
 *     that operation begins
 */
public record Project(
    double powerMw,
    double capexPerKw,
    double opexShare,
    double escalation,
    double discountRate,
    Ageing ageing,
    Taxes taxes,
    Debt debt,
    int constructionYears)
    implements Serializable {
  /** A project with no years of construction. */
  public Project(
      double powerMw,
      double capexPerKw,
      double opexShare,
      double escalation,
      double discountRate,
      Ageing ageing,
      Taxes taxes,
      Debt debt) {
    this(powerMw, capexPerKw, opexShare, escalation, discountRate, ageing, taxes, debt, 0);
  }

  /**
   * New cells, bought each year to keep a share of the first capacity.
   *
   * @param costShare what the whole capacity would cost in the first year, as a share of capex
   * @param costDecline of that price, each year
   */
  public record Augmentation(double keptCapacity, double costShare, double costDecline)
      implements Serializable {
    public static final Augmentation NONE = new Augmentation(0, 0, 0);
  }

  /**
   * How the battery wears out.
   *
   * @param efficiencyFade the share of revenue lost each year to falling efficiency
   * @param endOfLifeCapacity the battery retires before a year that would start below this share
   */
  public record Ageing(
      int lifeYears,
      double capacityFade,
      double efficiencyFade,
      double endOfLifeCapacity,
      double availability,
      Augmentation augmentation)
      implements Serializable {
    public Ageing(
        int lifeYears,
        double capacityFade,
        double efficiencyFade,
        double endOfLifeCapacity,
        double availability) {
      this(
          lifeYears,
          capacityFade,
          efficiencyFade,
          endOfLifeCapacity,
          availability,
          Augmentation.NONE);
    }

    /** The share of capacity left at the start of a year, from 1. */
    public double capacity(int year) {
      return Math.max(augmentation.keptCapacity, Math.pow(1 - capacityFade, year - 1));
    }

    /** What a year's new cells cost, as a share of capex. */
    double augmentationShare(int year) {
      double added =
          year == 1
              ? 0
              : Math.max(0, augmentation.keptCapacity - capacity(year - 1) * (1 - capacityFade));
      return added * augmentation.costShare * Math.pow(1 - augmentation.costDecline, year - 1);
    }

    public int operatingYears() {
      int years = 1;
      while (years < lifeYears && capacity(years + 1) >= endOfLifeCapacity) {
        years++;
      }
      return years;
    }

    /** A year's revenue as a share of what a new battery without outages would earn. */
    double performance(int year) {
      return availability * capacity(year) * Math.pow(1 - efficiencyFade, year - 1);
    }

    Ageing with(int life, double fade) {
      return new Ageing(life, fade, efficiencyFade, endOfLifeCapacity, availability, augmentation);
    }
  }

  /**
   * The tax rules.
   *
   * @param assessedFloor the least share of capex on which a working plant pays property tax
   * @param depreciation the share of the tax basis written off in each year; empty for a straight
   *     line over the years of operation
   */
  public record Taxes(
      Conventions conventions,
      double credit,
      double incomeRate,
      double propertyRate,
      double assessedFloor,
      List<Double> depreciation,
      TaxRules rules)
      implements Serializable {
    /** The share of a year's income that carried losses may offset. */
    public double lossLimit() {
      return rules == TaxRules.US ? 0.8 : 1;
    }

    double writtenOff(int year, int lifeYears) {
      return depreciation.isEmpty()
          ? 1.0 / lifeYears
          : year <= depreciation.size() ? depreciation.get(year - 1) : 0;
    }

    /**
     * The share of capex that bears a year's property tax. An assessor values a plant by the life
     * that it has left, however fast the income tax lets its owner write it off.
     */
    double assessedShare(int year, int lifeYears) {
      if (conventions == Conventions.STANDARD) {
        return Math.max(assessedFloor, 1 - (year - 1.0) / lifeYears);
      }
      double bookShare = 1;
      for (int past = 1; past <= year; past++) {
        bookShare -= writtenOff(past, lifeYears);
      }
      return Math.max(0, bookShare);
    }

    public Taxes with(double otherCredit, double otherPropertyRate) {
      return new Taxes(
          conventions,
          otherCredit,
          incomeRate,
          otherPropertyRate,
          assessedFloor,
          depreciation,
          rules);
    }
  }

  /**
   * The terms of the loan.
   *
   * @param share of capex net of the credit: the loan, or the most that a sculpted one may be
   * @param reserveMonths of the next year's debt service, kept in an account
   * @param sculpting null for a loan that is repaid in equal parts
   */
  public record Debt(
      double share, double rate, int years, double reserveMonths, @Nullable Sculpting sculpting)
      implements Serializable {
    public Debt(double share, double rate, int years) {
      this(share, rate, years, 0, null);
    }
  }

  /**
   * The cover that a lender asks of each year's debt service.
   *
   * @param contractedShare of a battery's revenue
   * @param merchantLoss the share of a battery's other revenue that the downside case loses
   */
  public record Sculpting(
      double contractedDscr,
      double merchantDscr,
      double downsideDscr,
      double contractedShare,
      double merchantLoss)
      implements Serializable {
    /**
     * The blended target DSCR. Costs and tax are shared out by revenue, and contracted and merchant
     * cash each carry debt at their own DSCR.
     */
    double target(CashYear.Income income) {
      double contracted =
          income.revenue() > 0
              ? Math.max(0, Math.min(1, income.contracted() / income.revenue()))
              : 0;
      return 1 / (contracted / contractedDscr + (1 - contracted) / merchantDscr);
    }
  }

  /** The investment credit, which is paid when operation begins. */
  public double credit() {
    return capex() * taxes.credit();
  }

  /** A year's costs in $, from year 1. There are none once it has retired. */
  CashYear.Costs costs(int year) {
    if (year > ageing.operatingYears()) {
      return CashYear.Costs.NONE;
    }
    boolean standard = taxes.conventions() == Conventions.STANDARD;
    return new CashYear.Costs(
        capex() * opexShare * (standard ? priceIndex(year) : 1),
        capex() * taxes.assessedShare(year, ageing.lifeYears()) * taxes.propertyRate(),
        capex() * ageing.augmentationShare(year),
        (capex() - (standard ? credit() / 2 : credit())) * writtenOff(year));
  }

  /** The share of the tax basis that is written off in a year of operation. */
  public double writtenOff(int year) {
    return taxes.writtenOff(year, ageing.operatingYears());
  }

  double priceIndex(int year) {
    return Math.pow(1 + escalation, year - 1);
  }

  public double capex() {
    return powerMw * 1000 * capexPerKw;
  }

  public Project withCapexPerKw(double other) {
    return new Project(
        powerMw,
        other,
        opexShare,
        escalation,
        discountRate,
        ageing,
        taxes,
        debt,
        constructionYears);
  }

  Project withSameOpexAt(double otherCapexPerKw) {
    return new Project(
        powerMw,
        otherCapexPerKw,
        opexShare * capexPerKw / otherCapexPerKw,
        escalation,
        discountRate,
        ageing,
        taxes,
        debt,
        constructionYears);
  }

  public Project withPowerMw(double other) {
    return new Project(
        other,
        capexPerKw,
        opexShare,
        escalation,
        discountRate,
        ageing,
        taxes,
        debt,
        constructionYears);
  }

  public Project withDiscountRate(double other) {
    return new Project(
        powerMw, capexPerKw, opexShare, escalation, other, ageing, taxes, debt, constructionYears);
  }

  Project withEscalation(double other) {
    return new Project(
        powerMw,
        capexPerKw,
        opexShare,
        other,
        discountRate,
        ageing,
        taxes,
        debt,
        constructionYears);
  }

  Project with(Ageing other) {
    return new Project(
        powerMw,
        capexPerKw,
        opexShare,
        escalation,
        discountRate,
        other,
        taxes,
        debt,
        constructionYears);
  }

  Project with(Taxes other) {
    return new Project(
        powerMw,
        capexPerKw,
        opexShare,
        escalation,
        discountRate,
        ageing,
        other,
        debt,
        constructionYears);
  }
}
