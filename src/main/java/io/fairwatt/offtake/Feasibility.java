package io.fairwatt.offtake;

import static java.util.Comparator.comparing;

import io.fairwatt.engine.Output;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Warns of the contracts that have no feasible terms, and refuses a run in which none has. */
final class Feasibility {
  /**
   * Whether one optimised contract has terms.
   *
   * @param contract its case, kind and month, as the user is told
   * @param note the constraint that binds or fails
   */
  public record Finding(String contract, boolean feasible, String note) {}

  private Feasibility() {}

  /** A contract without terms has a price of NaN. */
  static Finding of(String name, String kind, @Nullable Integer month, double price, String note) {
    return new Finding(
        name + ", " + kind + (month == null ? "" : ", month " + month), !Double.isNaN(price), note);
  }

  static void check(List<Finding> findings, Output out) {
    List<Warning> failures =
        findings.stream()
            .filter(finding -> !finding.feasible)
            .map(
                finding ->
                    new Warning(
                        "infeasible", finding.contract, Warning.Weight.MAJOR, finding.note + "."))
            .sorted(comparing(Warning::message))
            .toList();
    if (failures.size() == findings.size()) {
      throw BadInputException.of("No contract is feasible. %s", failures.get(0).message());
    }
    failures.forEach(out::warn);
  }
}
