/** The demo command and its synthetic workbook. */
@NullMarked
package io.fairwatt.job.demo;

import org.jspecify.annotations.NullMarked;
