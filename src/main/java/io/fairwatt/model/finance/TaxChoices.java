package io.fairwatt.model.finance;

import io.fairwatt.model.market.Market;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of taxes. A null is left to the {@link TaxRules} of the project's market.
 *
 * @param depreciation the share of the tax basis written off in each year
 */
public record TaxChoices(
    Conventions conventions,
    @Nullable TaxRules rules,
    @Nullable Double credit,
    @Nullable Double incomeRate,
    @Nullable Double propertyRate,
    double assessedFloor,
    @Nullable List<Double> depreciation)
    implements Serializable {
  /** Five-year MACRS under the half-year convention. */
  private static final List<Double> MACRS = List.of(0.2, 0.32, 0.192, 0.1152, 0.1152, 0.0576);

  /** The published conventions are those of an American study, wherever they are used. */
  public TaxRules rulesIn(@Nullable Market market) {
    return rules != null
        ? rules
        : conventions == Conventions.PUBLISHED ? TaxRules.US : TaxRules.of(market);
  }

  public Project.Taxes under(TaxRules country) {
    boolean us = country == TaxRules.US;
    return new Project.Taxes(
        conventions,
        Objects.requireNonNullElse(credit, us ? 0.3 : 0),
        Objects.requireNonNullElse(
            incomeRate, conventions == Conventions.PUBLISHED ? 0.28 : us ? 0.21 : 0.25),
        Objects.requireNonNullElse(propertyRate, us ? 0.0225 : 0),
        assessedFloor,
        Objects.requireNonNullElse(depreciation, us ? MACRS : List.of()),
        country);
  }
}
