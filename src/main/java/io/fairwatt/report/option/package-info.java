/** The report on the option to wait. */
@NullMarked
package io.fairwatt.report.option;

import org.jspecify.annotations.NullMarked;
