/** The mathematics, in plain Java on records and primitive arrays: no Spark, files or settings. */
@NullMarked
package io.fairwatt.model;

import org.jspecify.annotations.NullMarked;
