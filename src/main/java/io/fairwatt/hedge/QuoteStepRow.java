package io.fairwatt.hedge;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "hedge_quote_steps",
    key = {"asset", "step"},
    about = "The fair strikes that lead to each quote's, and that strike under other assumptions.")
record QuoteStepRow(
    String asset,
    @Meaning(
            "`baseload`, `profile`, `capture`, `busbar` and `terms` each add to the one before. The others change one assumption of `terms`.")
        QuoteStep step,
    @Meaning("The fair strike after that step, or under that assumption.") double fairStrike)
    implements Serializable {

  /** A contract on the way from the baseload forward to the quote, or a changed assumption. */
  public enum QuoteStep implements Labelled {
    BASELOAD,
    PROFILE,
    CAPTURE,
    BUSBAR,
    TERMS,
    FORWARDS_DOWN,
    FORWARDS_UP,
    CAPTURE_DOWN,
    CAPTURE_UP,
    BASIS_DOWN,
    BASIS_UP;

    boolean isSensitivity() {
      return compareTo(TERMS) > 0;
    }
  }
}
