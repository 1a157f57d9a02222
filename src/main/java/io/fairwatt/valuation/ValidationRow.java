package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Labelled;
import java.io.Serializable;

/** A check of the inputs or the results. */
@Table(
    name = "validation",
    key = {"asset", "check"})
public record ValidationRow(String asset, String check, CheckStatus status, String detail)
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
