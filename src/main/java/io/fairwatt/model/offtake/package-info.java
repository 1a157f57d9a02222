/** How to sell a plant's output: what the hedge, bid and contract models share. */
@NullMarked
package io.fairwatt.model.offtake;

import org.jspecify.annotations.NullMarked;
