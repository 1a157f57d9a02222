/** Day-ahead bids, and the market equilibrium that explains why they clear. */
@NullMarked
package io.fairwatt.model.offtake.bid;

import org.jspecify.annotations.NullMarked;
