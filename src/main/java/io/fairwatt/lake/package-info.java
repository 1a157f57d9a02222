/** Delta tables, their schemas and the run ledger. */
@NullMarked
package io.fairwatt.lake;

import org.jspecify.annotations.NullMarked;
