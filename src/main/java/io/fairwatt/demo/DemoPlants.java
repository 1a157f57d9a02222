package io.fairwatt.demo;

import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/** The synthetic portfolio: three named plants, and as many more as are asked for. */
record DemoPlants(Markets markets, int firstYear, int lastYear) implements Serializable {
  static final LocalDate AS_OF = LocalDate.of(2025, 10, 31);
  private static final List<String> NAMES = List.of("mesa-wind", "prairie-wind", "valley-solar");
  private static final List<String> MARKETS = List.of("ERCOT", "MISO", "CAISO");
  private static final long SEED = 2026;

  static String name(int index) {
    return AssetRow.SYNTHETIC_PREFIX
        + NAMES.get(index % 3)
        + (index < 3 ? "" : String.format(Locale.ROOT, "-%05d", index));
  }

  /** History for 2022 to 2024, and forwards for the term. */
  public Plant plant(int index) {
    Market market = markets.require(MARKETS.get(index % 3), "The demo");
    return SyntheticPlants.withForwards(
        SyntheticPlants.generate(
            name(index),
            market,
            index % 3 == 2 ? Technology.SOLAR : Technology.WIND,
            2022,
            2024,
            SEED),
        firstYear,
        lastYear);
  }
}
