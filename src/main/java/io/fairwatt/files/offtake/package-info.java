/** The user's own scenarios, wind speeds and power curves. */
@NullMarked
package io.fairwatt.files.offtake;

import org.jspecify.annotations.NullMarked;
