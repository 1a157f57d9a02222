/** Markets, their calendars and products, and an asset's history and forward curve. */
@NullMarked
package io.fairwatt.model.market;

import org.jspecify.annotations.NullMarked;
