package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.option.Decision;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(
    name = "option_summary",
    key = {"case", "method"},
    about = "Each method's answer on when to invest, in today's money.")
record OptionSummaryRow(
    @Meaning("`base`, or the case with a slow factor.") String Case,
    Method method,
    Values values,
    Decision decision,
    Accuracy accuracy,
    @Meaning("The cost of building today.") double capex,
    @Meaning("The day of the decision. It is empty for a battery.")
        @Nullable LocalDate valuationDate)
    implements Serializable {

  /**
   * Of investing now, of the option, and of their difference.
   *
   * @param waitingValue the option's value less the better of investing now and dropping the
   *     project
   */
  public record Values(double investNowValue, double optionValue, double waitingValue)
      implements Serializable {}

  /**
   * How far the values can be trusted.
   *
   * @param error the grid's change under refinement, or the regression's standard error
   */
  public record Accuracy(
      double error,
      @Meaning("The largest violation of the grid's equation.") double residual,
      @Meaning("The most rounds that policy iteration took in one step.")
          @Nullable Integer iterations,
      boolean methodsAgree,
      @Meaning("The standard error that the market's simulated paths add.") double marketStdError)
      implements Serializable {}

  /** How the stopping problem was solved. */
  public enum Method implements Labelled {
    HJB,
    LONGSTAFF_SCHWARTZ;

    @Override
    public String words() {
      return this == HJB ? "solved on a grid" : "checked by simulation";
    }
  }
}
