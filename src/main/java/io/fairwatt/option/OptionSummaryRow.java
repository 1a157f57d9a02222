package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.option.Decision;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One method's answer to one case, in today's money.
 *
 * @param valuationDate the day of the decision; none for a battery, whose figures are today's as
 *     given
 */
@Table(
    name = "option_summary",
    key = {"case", "method"})
public record OptionSummaryRow(
    String Case,
    Method method,
    Values values,
    Decision decision,
    Accuracy accuracy,
    double capex,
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
   * @param residual the largest violation of the discrete inequality; for the grid only
   * @param marketStdError of the value of investing now, from the market's simulated paths
   */
  public record Accuracy(
      double error,
      double residual,
      @Nullable Integer iterations,
      boolean methodsAgree,
      double marketStdError)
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
