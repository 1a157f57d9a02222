/** The result tables of a valuation and a backtest. */
@NullMarked
package io.fairwatt.lake.valuation;

import org.jspecify.annotations.NullMarked;
