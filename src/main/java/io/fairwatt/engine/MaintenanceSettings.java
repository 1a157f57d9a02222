package io.fairwatt.engine;

import io.fairwatt.lake.Maintenance;
import java.time.Duration;

/** Reads the settings under {@code maintain}. */
public final class MaintenanceSettings {
  private MaintenanceSettings() {}

  public static Maintenance of(Settings settings) {
    Settings own = settings.in("maintain");
    return new Maintenance(
        own.optional("older-than-days", key -> Duration.ofDays(own.integer(key, 0, 36_500))),
        own.flag("dry-run") || Runner.isDryRun(settings));
  }
}
