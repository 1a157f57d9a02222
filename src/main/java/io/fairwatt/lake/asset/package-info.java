/** The tables of assets, their hours and their forwards. */
@NullMarked
package io.fairwatt.lake.asset;

import org.jspecify.annotations.NullMarked;
