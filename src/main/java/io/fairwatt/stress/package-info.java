/** Named what-if cases on the plants and the book, side by side. */
@NullMarked
package io.fairwatt.stress;

import org.jspecify.annotations.NullMarked;
