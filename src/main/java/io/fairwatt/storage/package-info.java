/** The command {@code storage}: a battery at every node of a market, or beside one plant. */
@NullMarked
package io.fairwatt.storage;

import org.jspecify.annotations.NullMarked;
