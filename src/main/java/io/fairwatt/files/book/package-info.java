/** Reads signed contracts, with their schedules of strikes and their tables of MW. */
@NullMarked
package io.fairwatt.files.book;

import org.jspecify.annotations.NullMarked;
