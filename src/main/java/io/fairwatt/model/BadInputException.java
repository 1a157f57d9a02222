package io.fairwatt.model;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An error in the user's files or settings. Its message names the place, and is shown without a
 * stack trace.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MOST_ADVICE = 12;
  private static final Pattern ADVICE = Pattern.compile("(?m)^ +(?:Set|Or): +(.+)$");

  public BadInputException(String message) {
    super(message);
  }

  /** Formats the message the same way in every locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static BadInputException of(String format, @Nullable Object... arguments) {
    return new BadInputException(String.format(Locale.ROOT, format, arguments));
  }

  /**
   * A copy that offers settings, any one of which mends the fault. Each is one line of HOCON, in
   * which a choice that only the user can make stands in angle brackets.
   */
  public BadInputException advising(List<String> settings) {
    StringBuilder text = new StringBuilder(String.valueOf(getMessage()));
    for (int i = 0; i < Math.min(settings.size(), MOST_ADVICE); i++) {
      text.append(i == 0 ? "\n  Set: " : "\n  Or:  ").append(settings.get(i));
    }
    return new BadInputException(text.toString());
  }

  /** A copy that offers these values for one setting. */
  public BadInputException advising(String key, Object... values) {
    return advising(Arrays.stream(values).map(value -> setting(key, value)).toList());
  }

  /**
   * The settings that this error offers. They are kept in its message, because only that travels
   * from an executor to the user.
   */
  public List<String> advice() {
    return ADVICE
        .matcher(String.valueOf(getMessage()))
        .results()
        .map(line -> line.group(1))
        .toList();
  }

  /** One setting in HOCON. */
  public static String setting(String key, Object value) {
    return key + " = " + hocon(value);
  }

  private static String hocon(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(BadInputException::hocon).collect(joining(", ", "[", "]"));
    }
    String text = value.toString();
    return text.matches("[A-Za-z][\\w-]*|\\d+|<[\\w ]+>")
        ? text
        : '"' + text.replaceAll("[\\\\\"]", "\\\\$0").replaceAll("\\p{Cntrl}", " ") + '"';
  }
}
