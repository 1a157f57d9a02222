/** The one reader of tables: any file format to rows, and cells to numbers, dates and hours. */
@NullMarked
package io.fairwatt.files.table;

import org.jspecify.annotations.NullMarked;
