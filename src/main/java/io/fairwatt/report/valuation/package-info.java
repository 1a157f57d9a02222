/** The reports of a valuation and a backtest. */
@NullMarked
package io.fairwatt.report.valuation;

import org.jspecify.annotations.NullMarked;
