package io.fairwatt.api;

import io.fairwatt.engine.Job;
import io.fairwatt.engine.Settings;
import io.fairwatt.lake.Tables;

/** Shows tests in other packages what the library keeps to itself. */
public final class ApiInternals {
  private ApiInternals() {}

  public static Settings settings(Fairwatt fairwatt) {
    return fairwatt.settings();
  }

  public static Tables tables() {
    return Command.tables();
  }

  public static Job job(Command command, Settings settings) {
    return command.job(settings);
  }
}
