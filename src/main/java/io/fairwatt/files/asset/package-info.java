/**
 * Reads assets' histories and forwards from tables, and merges them without losing or doubling an
 * hour.
 */
@NullMarked
package io.fairwatt.files.asset;

import org.jspecify.annotations.NullMarked;
