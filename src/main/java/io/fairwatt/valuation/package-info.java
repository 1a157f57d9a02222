/** The commands {@code value}, {@code run} and {@code backtest}. */
@NullMarked
package io.fairwatt.valuation;

import org.jspecify.annotations.NullMarked;
