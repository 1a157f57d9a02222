/** The tables of nodal prices, the battery screen and project finance. */
@NullMarked
package io.fairwatt.lake.storage;

import org.jspecify.annotations.NullMarked;
