/** Battery dispatch on a node's hourly prices, and what those prices mean for solar. */
@NullMarked
package io.fairwatt.model.storage;

import org.jspecify.annotations.NullMarked;
