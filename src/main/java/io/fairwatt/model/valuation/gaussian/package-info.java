/** The Gaussian model: normal shocks around the forwards, read as a stress bound. */
@NullMarked
package io.fairwatt.model.valuation.gaussian;

import org.jspecify.annotations.NullMarked;
