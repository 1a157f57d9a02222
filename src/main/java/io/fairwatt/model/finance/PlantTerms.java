package io.fairwatt.model.finance;

import io.fairwatt.model.Labelled;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a plant costs, and which credit it takes.
 *
 * @param opexPerKw in its first year
 * @param constructionStart the day on which construction began, where the user gave it
 */
public record PlantTerms(
    String asset,
    double capexPerKw,
    double opexPerKw,
    int lifeYears,
    TaxCredit credit,
    boolean withBattery,
    @Nullable LocalDate constructionStart) {
  /**
   * Under US law, a wind or solar plant whose construction begins later must be in service by 2027.
   */
  public static final LocalDate LAST_CONSTRUCTION_START = LocalDate.of(2026, 7, 4);

  private static final int LAST_SERVICE_YEAR = 2027;

  /** So many calendar years after its start, construction is presumed to have been continuous. */
  private static final int SAFE_HARBOUR_YEARS = 4;

  /** Which support a plant gets. A battery has no production, so it takes the investment credit. */
  public enum TaxCredit implements Labelled {
    INVESTMENT,
    /** A tax credit on each MWh. It is not taxed, and goes to the owners and not to the lender. */
    PRODUCTION,
    /** Revenue on each MWh, like the price. The plant keeps its investment credit. */
    CERTIFICATES;

    public boolean isPerMwh() {
      return this != INVESTMENT;
    }
  }

  public PlantTerms lasting(int years) {
    return new PlantTerms(
        asset, capexPerKw, opexPerKw, years, credit, withBattery, constructionStart);
  }

  /** Whether US law gives either credit to the plant, if it begins to operate in this year. */
  public boolean qualifiesForCredit(int serviceYear) {
    return serviceYear <= LAST_SERVICE_YEAR
        || (constructionStart != null && !constructionStart.isAfter(LAST_CONSTRUCTION_START));
  }

  /** Whether the credit rests on a start of construction too early to count without proof. */
  public boolean mustProveContinuity(int serviceYear) {
    return serviceYear > LAST_SERVICE_YEAR
        && constructionStart != null
        && serviceYear > constructionStart.getYear() + SAFE_HARBOUR_YEARS;
  }

  /** The plant's investment credit as a share of its capex. One that the user has set is kept. */
  public double investmentCredit(BatteryProject battery, int serviceYear) {
    return credit != TaxCredit.PRODUCTION
            && (battery.taxes().credit() != null || qualifiesForCredit(serviceYear))
        ? battery.project().taxes().credit()
        : 0;
  }

  /**
   * The project's parts: the plant, with the battery's rates and dates, and then the battery if
   * there is one. The plant's degradation is in its simulations, so it has no ageing here.
   */
  public List<Project> parts(double capacityMw, double investmentCredit, Project battery) {
    Project.Taxes taxes = battery.taxes();
    Project plant =
        new Project(
            capacityMw,
            capexPerKw,
            opexPerKw / capexPerKw,
            battery.escalation(),
            battery.discountRate(),
            new Project.Ageing(lifeYears, 0, 0, 0, 1),
            taxes.with(investmentCredit, taxes.propertyRate()),
            battery.debt(),
            battery.constructionYears());
    return withBattery ? List.of(plant, battery) : List.of(plant);
  }
}
