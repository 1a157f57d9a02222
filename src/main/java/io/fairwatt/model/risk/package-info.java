/** Quantiles, CVaR, sample statistics and random streams, shared by every model. */
@NullMarked
package io.fairwatt.model.risk;

import org.jspecify.annotations.NullMarked;
