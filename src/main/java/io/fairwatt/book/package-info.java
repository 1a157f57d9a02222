/** The command {@code book}: the value, position and exposure of the signed contracts. */
@NullMarked
package io.fairwatt.book;

import org.jspecify.annotations.NullMarked;
