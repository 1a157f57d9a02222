/** Optimal stopping of a diffusion with any payoff, on a grid and by regression. */
@NullMarked
package io.fairwatt.model.option.stopping;

import org.jspecify.annotations.NullMarked;
