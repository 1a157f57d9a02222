/** The hourly model: blocks of historical days laid on the term's calendar. */
@NullMarked
package io.fairwatt.model.valuation.hourly;

import org.jspecify.annotations.NullMarked;
