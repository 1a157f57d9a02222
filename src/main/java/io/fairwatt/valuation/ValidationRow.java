package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "validation",
    key = {"asset", "check"},
    about =
        "Checks of a valuation's plausibility. A failed one stops nothing, and asks for a look.")
record ValidationRow(
    String asset,
    @Meaning("The name of the check.") String check,
    @Meaning("`pass` or `fail`.") CheckStatus status,
    @Meaning("What it found, in words.") String detail)
    implements Serializable {
  /** A failed check stops nothing: it asks for a look. */
  public enum CheckStatus implements Labelled {
    PASS,
    FAIL
  }

  public static ValidationRow of(String asset, String check, boolean passed, String detail) {
    return new ValidationRow(asset, check, passed ? CheckStatus.PASS : CheckStatus.FAIL, detail);
  }
}
