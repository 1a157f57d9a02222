/** The bootstrap model: one historical hour prices each month's peak or off-peak block. */
@NullMarked
package io.fairwatt.model.valuation.bootstrap;

import org.jspecify.annotations.NullMarked;
