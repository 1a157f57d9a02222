package io.fairwatt.option;

import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Settings;
import java.util.List;

/** Chooses the project whose timing is in question. */
public final class OptionJob {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Says when to invest, or when to retire or repower a plant.",
          OptionJob::of,
          List.of(
              OptionSummaryRow.class,
              OptionYearRow.class,
              OptionBoundaryRow.class,
              OptionSensitivityRow.class,
              OptionSurfaceRow.class,
              OptionMarketRow.class,
              OptionParameterRow.class,
              RetirementSummaryRow.class,
              RetirementYearRow.class));

  private OptionJob() {}

  private enum ProjectKind {
    ELECTROLYSER,
    BATTERY,
    OLD_PLANT
  }

  private static Job of(Settings settings) {
    return switch (settings.choice("option.project", ProjectKind.class)) {
      case ELECTROLYSER -> new ElectrolyserJob(settings);
      case BATTERY -> new BatteryJob(settings);
      case OLD_PLANT -> new OldPlantJob(settings);
    };
  }
}
