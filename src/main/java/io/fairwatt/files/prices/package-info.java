/** Readers of market operators' nodal price files, and of the small tables that go with them. */
@NullMarked
package io.fairwatt.files.prices;

import org.jspecify.annotations.NullMarked;
