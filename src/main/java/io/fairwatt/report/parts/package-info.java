/** What reports are made of, whatever the format: text, grids and charts. */
@NullMarked
package io.fairwatt.report.parts;

import org.jspecify.annotations.NullMarked;
