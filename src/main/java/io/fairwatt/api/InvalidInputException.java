package io.fairwatt.api;

/** A fault in the caller's files or settings. The message names its place. */
public final class InvalidInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  InvalidInputException(String message) {
    super(message);
  }
}
