/** The backtest command. */
@NullMarked
package io.fairwatt.job.backtest;

import org.jspecify.annotations.NullMarked;
