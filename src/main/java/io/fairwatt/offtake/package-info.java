/** The commands {@code bid}, {@code ppa} and {@code hybrid}, which design ways to sell power. */
@NullMarked
package io.fairwatt.offtake;

import org.jspecify.annotations.NullMarked;
