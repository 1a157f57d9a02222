package io.fairwatt.option;

import io.fairwatt.engine.Job;
import io.fairwatt.engine.Settings;
import io.fairwatt.model.option.MarketBasis;

/** Chooses the project whose timing is in question. */
public final class OptionJob {
  private OptionJob() {}

  private enum ProjectKind {
    ELECTROLYSER,
    BATTERY,
    OLD_PLANT
  }

  public static MarketBasis marketBasis(Settings settings) {
    Settings market = settings.in("option.market");
    return new MarketBasis(market.text("currency"), market.integer("first-year", 1970, 2200));
  }

  public static Job of(Settings settings) {
    return switch (settings.choice("option.project", ProjectKind.class)) {
      case ELECTROLYSER -> new ElectrolyserJob(settings);
      case BATTERY -> new BatteryJob(settings);
      case OLD_PLANT -> new OldPlantJob(settings);
    };
  }
}
