package io.fairwatt.engine;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that the rest of the program knows of a command.
 *
 * @param summary its line in the help
 * @param job picks the variant that the settings ask for
 * @param tables the result tables that its own package declares
 * @param filesKey the setting that its FILE arguments stand for; null where it takes none
 */
public record CommandDefinition(
    String summary,
    Function<Settings, Job> job,
    List<Class<? extends Record>> tables,
    @Nullable String filesKey) {
  public CommandDefinition(
      String summary, Function<Settings, Job> job, List<Class<? extends Record>> tables) {
    this(summary, job, tables, null);
  }
}
