/** Yearly cash flows of a battery project, and the returns that follow from them. */
@NullMarked
package io.fairwatt.model.finance;

import org.jspecify.annotations.NullMarked;
