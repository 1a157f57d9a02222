package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.AuctionPlans;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.PlanChange;
import io.fairwatt.model.valuation.Terms;
import java.io.Serializable;

/** All that a plant's scenarios follow from, so that an executor can make the same ones. */
public record ScenarioInputs(Plant plant, Terms terms, HourlyTerms hourly, PlanChange change)
    implements Serializable {
  public ScenarioInputs(Plant plant, Terms terms, HourlyTerms hourly) {
    this(plant, terms, hourly, PlanChange.NONE);
  }

  /** The same terms for a what-if. */
  public ScenarioInputs changed(Plant other, PlanChange otherChange) {
    return new ScenarioInputs(other, terms, hourly, otherChange);
  }

  /** The scenarios, drawn from the years in which the history has a product's auction. */
  public HourlyScenarios scenarios(Product product) {
    return new HourlyScenarios(
        change.applyTo(new AuctionPlans(plant, Plan.of(plant, terms)).of(product)), hourly);
  }
}
