/** What the valuation models share: terms, the planning calendar, and the series they simulate. */
@NullMarked
package io.fairwatt.model.valuation;

import org.jspecify.annotations.NullMarked;
