/** The finance command, which finances one battery. */
@NullMarked
package io.fairwatt.job.finance;

import org.jspecify.annotations.NullMarked;
