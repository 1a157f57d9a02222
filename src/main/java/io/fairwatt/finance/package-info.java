/** The command {@code finance}: the accounts and the loan of a battery or a plant. */
@NullMarked
package io.fairwatt.finance;

import org.jspecify.annotations.NullMarked;
