/** Scenarios of output and prices for an hour, a day or a year of months. */
@NullMarked
package io.fairwatt.model.offtake.scenario;

import org.jspecify.annotations.NullMarked;
