package io.fairwatt.model.market;

import java.io.Serializable;
import java.time.YearMonth;

/** A hub price in $/MWh for one period of a month, or of a strip of several months. */
public record ForwardQuote(YearMonth firstMonth, int months, Period period, double price)
    implements Serializable {}
