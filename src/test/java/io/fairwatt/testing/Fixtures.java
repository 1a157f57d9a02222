package io.fairwatt.testing;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.Progress;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.CurveExtension;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Holidays;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.offtake.scenario.HourScenarios;
import io.fairwatt.model.offtake.scenario.PlantHours;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Series;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Small synthetic plants and terms. */
public final class Fixtures {
  public static final Market ERCOT =
      new Market(
          "ERCOT",
          ZoneId.of("America/Chicago"),
          EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY),
          7,
          22,
          Holidays.NERC);

  public static final Progress SILENT =
      new Progress() {
        @Override
        public void step(String what) {}

        @Override
        public void warn(String warning) {}
      };

  private Fixtures() {}

  /** A wind plant with history for 2022 to 2024 and forwards for 2026 to 2030. */
  public static Plant plant(String name, long seed) {
    return SyntheticPlants.withForwards(
        SyntheticPlants.generate(name, ERCOT, Technology.WIND, 2022, 2024, seed), 2026, 2030);
  }

  /** A plant whose hours are {gen, RT hub, DA hub, RT busbar, DA busbar} of their local start. */
  public static Plant plant(
      int firstYear,
      int lastYear,
      Function<LocalDateTime, double[]> hour,
      List<ForwardQuote> forwards) {
    int[] hours =
        IntStream.range(
                ERCOT.firstHour(LocalDate.of(firstYear, 1, 1)),
                ERCOT.firstHour(LocalDate.of(lastYear + 1, 1, 1)))
            .toArray();
    double[][] values = new double[Quantity.COUNT][hours.length];
    for (int i = 0; i < hours.length; i++) {
      double[] row = hour.apply(ERCOT.localStart(hours[i]));
      for (int q = 0; q < Quantity.COUNT; q++) {
        values[q][i] = row[q];
      }
    }
    return new Plant(
        new Asset("test", ERCOT, Technology.WIND, null),
        History.of(ERCOT, hours, values),
        forwards);
  }

  /** The same two prices in every month of 2026 to 2030. */
  public static List<ForwardQuote> flatForwards(double peak, double offpeak) {
    List<ForwardQuote> quotes = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      YearMonth month = YearMonth.of(2026, 1).plusMonths(i);
      quotes.add(new ForwardQuote(month, 1, Period.PEAK, peak));
      quotes.add(new ForwardQuote(month, 1, Period.OFFPEAK, offpeak));
    }
    return quotes;
  }

  public static Terms terms(int lastYear, Denominator denominator) {
    return new Terms(
        Horizon.ofYears(2026, lastYear),
        CurveExtension.FLAT,
        0.07,
        0.8,
        Map.of(Technology.WIND, 0.007),
        denominator,
        7);
  }

  /** The default assumptions, with this floor and level volatility. */
  public static HourlyTerms hourly(double floorPrice, double volatility) {
    return hourly("floor-price = " + floorPrice + ", level-volatility = " + volatility);
  }

  /** The default assumptions, with these settings under {@code valuation.hourly}. */
  public static HourlyTerms hourly(String settings) {
    return ValuationSettings.hourly(
        SettingsLoader.load(ConfigFactory.parseString("valuation.hourly {" + settings + "}")));
  }

  /** No drift, and no risk but that of the history's weeks. */
  public static final String STEADY =
      "capture-drift = 0, level-volatility = 0, capture-risk { trend = 0, year = 0 }, basis-risk { trend = 0, year = 0 }, volume-risk { wind = 0, solar = 0 }";

  /** A plant's hours at its busbar. */
  public static PlantHours hours(Plant plant) {
    History history = plant.history();
    return PlantHours.of(
        plant.asset().name(),
        plant.asset().market(),
        history.epochHours(),
        new HourScenarios(
            history.series(Quantity.DA_BUSBAR),
            history.series(Quantity.RT_BUSBAR),
            history.series(Quantity.GEN)));
  }

  public static double[] values(List<Series> series, SeriesKey key) {
    return series.stream().filter(s -> s.key().equals(key)).findFirst().orElseThrow().values();
  }
}
