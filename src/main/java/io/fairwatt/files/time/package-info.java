/** The one reader of time: a table's date and hour cells to instants, and its rows to hours. */
@NullMarked
package io.fairwatt.files.time;

import org.jspecify.annotations.NullMarked;
