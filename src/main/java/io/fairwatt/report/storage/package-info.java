/** The reports on nodal prices, the battery screen and project finance. */
@NullMarked
package io.fairwatt.report.storage;

import org.jspecify.annotations.NullMarked;
