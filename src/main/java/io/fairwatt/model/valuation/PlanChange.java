package io.fairwatt.model.valuation;

import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * A what-if on a plan's forwards and output.
 *
 * @param years those whose forwards change; none stands for all
 */
public record PlanChange(double curveFactor, Set<Integer> years, double volumeFactor)
    implements Serializable {
  public static final PlanChange NONE = new PlanChange(1, Set.of(), 1);

  /** Volumes that contracts take from the plan stay as they were signed. */
  public Plan applyTo(Plan plan) {
    List<Subperiod> changed =
        plan.subperiods().stream()
            .map(
                each -> {
                  double factor =
                      years.isEmpty() || years.contains(each.month().getYear()) ? curveFactor : 1;
                  return each.anchoredAt(factor * each.rtAnchor(), factor * each.daAnchor())
                      .producing(volumeFactor * each.mwh());
                })
            .toList();
    return plan.with(changed);
  }
}
