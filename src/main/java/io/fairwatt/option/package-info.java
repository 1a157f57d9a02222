/** The command {@code option}: when to invest in a project, or to retire a plant. */
@NullMarked
package io.fairwatt.option;

import org.jspecify.annotations.NullMarked;
