package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "book_restatements",
    key = {"contract", "month"},
    about = "The months whose payment up to the last run's date has changed.")
record BookRestatementRow(
    String contract,
    @Meaning("The first day of the month.") LocalDate month,
    @Meaning("The payment to us that the last run published.") double publishedAmount,
    @Meaning("The payment for the same days, on today's terms and history.") double restatedAmount,
    @Meaning("`amended` terms, `late` hours that the last run lacked, or `revised` ones.")
        Reason reason,
    LocalDate valuationDate)
    implements Serializable {

  /** Why a month's payment changed. */
  public enum Reason implements Labelled {
    AMENDED,
    LATE,
    REVISED
  }
}
