package io.fairwatt.model;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something that the reader of a run's figures should know.
 *
 * @param kind the same for warnings that differ only in their subject and their figures, so that a
 *     run can show those of many assets as one
 * @param subject the asset, hub or file that it is about; empty for the whole run
 * @param text whole sentences, which do not name the subject
 */
public record Warning(String kind, String subject, Weight weight, String text)
    implements Serializable {
  /** Whether a warning belongs on a report's first screen. */
  public enum Weight implements Labelled {
    /** It may change the answer. */
    MAJOR,
    /** It describes the data, and leaves the answer as it is. */
    MINOR
  }

  /**
   * A major warning about the whole run. The format is its kind, so put no figure or name in it.
   */
  @SuppressWarnings("AnnotateFormatMethod")
  public static Warning of(String format, @Nullable Object... arguments) {
    return about("", format, arguments);
  }

  /** A major warning about one asset, hub or file. The format is its kind. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static Warning about(String subject, String format, @Nullable Object... arguments) {
    return new Warning(
        format, subject, Weight.MAJOR, String.format(Locale.ROOT, format, arguments));
  }

  /** The same warning, from a reader that did not know which asset, hub or file it was reading. */
  public Warning withSubject(String name) {
    return new Warning(kind, name, weight, text);
  }

  /** For a warning whose names matter: it is grouped only with those of the very same text. */
  public Warning ofItsOwnKind() {
    return new Warning(text, subject, weight, text);
  }

  public Warning minor() {
    return new Warning(kind, subject, Weight.MINOR, text);
  }

  /** As the console, the reports and the table {@code runs} show it. */
  public String message() {
    return subject.isEmpty() ? text : subject + ": " + text;
  }
}
