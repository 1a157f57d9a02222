/** The result tables of the option to wait. */
@NullMarked
package io.fairwatt.lake.option;

import org.jspecify.annotations.NullMarked;
