package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.option.OldPlant;
import java.io.Serializable;

@Table(
    name = "retirement_summary",
    key = "method",
    about = "Each method's answer on an old plant, in today's money.")
record RetirementSummaryRow(
    OptionSummaryRow.Method method,
    @Meaning("`keep_running`, `retire` or `repower`.") OldPlant.Action decision,
    @Meaning("The value of the plant and its site, with the choice of when and how it ends.")
        double value,
    double error,
    boolean methodsAgree,
    Fixed fixed,
    @Meaning("A year's revenue at today's output and price.") double revenue)
    implements Serializable {
  /** The values of the three plans that are fixed today, without a later choice. */
  public record Fixed(
      @Meaning("The value of running it to the end of its life.") double runToEndValue,
      @Meaning("The value of retiring it today.") double retireNowValue,
      @Meaning("The value of repowering it today.") double repowerNowValue)
      implements Serializable {}
}
