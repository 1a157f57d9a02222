/** The public Java API. Everything outside this package is internal and may change. */
@NullMarked
package io.fairwatt.api;

import org.jspecify.annotations.NullMarked;
