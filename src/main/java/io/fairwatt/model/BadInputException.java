package io.fairwatt.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An error in the user's files or settings. Its message names the place, and is shown without a
 * stack trace.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  /** Formats the message the same way in every locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static BadInputException of(String format, @Nullable Object... arguments) {
    return new BadInputException(String.format(Locale.ROOT, format, arguments));
  }
}
