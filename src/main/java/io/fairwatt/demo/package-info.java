/** The demo command and its synthetic workbook. */
@NullMarked
package io.fairwatt.demo;

import org.jspecify.annotations.NullMarked;
