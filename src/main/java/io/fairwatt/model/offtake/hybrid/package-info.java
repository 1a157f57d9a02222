/** A contract and day-ahead bids designed together. */
@NullMarked
package io.fairwatt.model.offtake.hybrid;

import org.jspecify.annotations.NullMarked;
