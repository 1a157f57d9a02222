/** A counterparty's statement of one month, which is issued once and never changes. */
@NullMarked
package io.fairwatt.statement;

import org.jspecify.annotations.NullMarked;
