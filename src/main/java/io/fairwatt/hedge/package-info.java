/** The command {@code hedge}: contract structures, compared with staying merchant. */
@NullMarked
package io.fairwatt.hedge;

import org.jspecify.annotations.NullMarked;
