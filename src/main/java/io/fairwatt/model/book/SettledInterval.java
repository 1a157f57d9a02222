package io.fairwatt.model.book;

import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.Instant;

/** What a contract settles on in one past interval. */
public record SettledInterval(
    @Meaning("The interval's start.") Instant start,
    @Meaning("Its length.") double minutes,
    @Meaning("The volume on which the strike is paid.") double fixedMwh,
    @Meaning("The strike on that day.") double strike,
    @Meaning("The volume on which the floating price is paid.") double floatingMwh,
    @Meaning("The market's price.") double price,
    @Meaning("The price that settles, after the contract's rule on negative prices.")
        double floatingPrice)
    implements Serializable {}
