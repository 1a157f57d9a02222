package io.fairwatt.lake.asset;

import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.market.WeatherMatch;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/** Everything that the lake holds of one asset. */
public record StoredAsset(AssetRow row, Hours hours, List<ForwardRow> forwards)
    implements Serializable {
  /** The newest curve that is dated no later than this. Older curves never fill its gaps. */
  public List<ForwardRow> curve(LocalDate latest) {
    return ForwardRow.newest(forwards, latest);
  }

  public Plant plant(Markets markets, LocalDate latestCurve) {
    return new Plant(
        row.in(markets),
        hours.history(),
        curve(latestCurve).stream().map(ForwardRow::quote).toList());
  }

  /**
   * The asset as the models take it: a typical year's output follows the weather behind the prices.
   *
   * @param correlations of output and prices, by technology
   */
  public StoredAsset withWeather(Map<Technology, Double> correlations) {
    return row.typicalYear()
        ? new StoredAsset(
            row,
            new Hours(
                WeatherMatch.of(hours.history(), correlations.getOrDefault(row.technology(), 0.0)),
                hours.marks()),
            forwards)
        : this;
  }
}
