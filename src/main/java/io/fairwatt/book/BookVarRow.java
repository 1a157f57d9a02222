package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.ValueAtRisk;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "book_var",
    key = {"position", "days"},
    about = "The value at risk from a move in the forward curves.")
record BookVarRow(
    @Meaning("`contracts` alone, or the `whole` position with the plants' output.") Scope position,
    @Meaning("The trading days that the move takes.") int days,
    @Meaning("The chance that the loss stays under the value at risk.") double confidence,
    ValueAtRisk risk,
    LocalDate valuationDate)
    implements Serializable {

  /** What is at risk. */
  public enum Scope implements Labelled {
    CONTRACTS,
    WHOLE
  }
}
