/** Runs a command: its settings, its work on Spark, its warnings, its results and its record. */
@NullMarked
package io.fairwatt.engine;

import org.jspecify.annotations.NullMarked;
