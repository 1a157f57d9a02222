package io.fairwatt.api;

import org.jspecify.annotations.Nullable;

/**
 * Memory or a disk ran out, or a file of the lake is damaged. The message says which, and what
 * helps.
 */
public final class ResourceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ResourceException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
