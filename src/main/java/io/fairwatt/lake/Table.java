package io.fairwatt.lake;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a record as the row of a Delta table. Components become snake_case columns: strings,
 * numbers, booleans, enums (by label), {@code LocalDate}, {@code Instant}, {@code double[]} and
 * {@code int[]}. A NaN is stored as null. A component that is a record is a named part, whose own
 * components become columns in its place.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Table {
  /** The folder under the lake, and the name of the CSV file. */
  String name();

  /** The columns that identify a row within a run, and order it in files and reports. */
  String[] key();

  /** What the table holds, for the manual. Each column has a {@link Meaning}, or a shared one. */
  String about() default "";

  /** False for a table that stays in the lake only. */
  boolean csv() default true;
}
