package io.fairwatt.job;

import com.typesafe.config.ConfigUtil;
import io.fairwatt.model.market.Holidays;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Technology;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads the {@code markets} block. */
public final class MarketSettings {
  private MarketSettings() {}

  public static Markets of(Settings settings) {
    Settings block = settings.in("markets");
    List<Market> markets = new ArrayList<>();
    Map<String, Technology> technologies = new HashMap<>();
    for (String key : block.keys()) {
      String name = ConfigUtil.splitPath(key).get(0);
      block.require(
          key,
          markets.stream().noneMatch(other -> other.name().equalsIgnoreCase(name)),
          "must not repeat a market's name in another case");
      Settings market =
          block.in(key).allowing("time-zone", "peak-days", "peak-hours", "holidays", "technology");
      List<Double> hours = market.numbers("peak-hours", 1, 24);
      market.require(
          "peak-hours",
          hours.size() == 2
              && hours.get(0) <= hours.get(1)
              && hours.stream().allMatch(hour -> hour % 1 == 0),
          "must be the first and last hour ending, such as [7, 22]");
      markets.add(
          new Market(
              name,
              zone(market, "time-zone"),
              days(market),
              hours.get(0).intValue(),
              hours.get(1).intValue(),
              holidays(market)));
      if (market.has("technology")) {
        technologies.put(name, market.choice("technology", Technology.class));
      }
    }
    return new Markets(List.copyOf(markets), technologies);
  }

  public static ZoneId zone(Settings settings, String key) {
    try {
      ZoneId zone = ZoneId.of(settings.text(key));
      settings.require(
          key,
          zone.getRules().getOffset(Instant.parse("2020-01-01T00:00:00Z")).getTotalSeconds() % 3600
              == 0,
          "must be a whole number of hours from UTC");
      return zone;
    } catch (DateTimeException e) {
      throw settings.invalid(key, "must be a time zone such as America/Chicago or -05:00");
    }
  }

  private static Set<DayOfWeek> days(Settings market) {
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (String word : market.texts("peak-days")) {
      days.add(
          Arrays.stream(DayOfWeek.values())
              .filter(
                  day -> word.length() >= 3 && day.name().startsWith(word.toUpperCase(Locale.ROOT)))
              .findFirst()
              .orElseThrow(() -> market.invalid("peak-days", "must list days such as [mon, tue]")));
    }
    market.require("peak-days", !days.isEmpty(), "must list at least one day");
    return days;
  }

  private static Holidays holidays(Settings market) {
    Set<MonthDay> yearly = new HashSet<>();
    Set<LocalDate> dates = new HashSet<>();
    boolean nerc = false;
    for (String holiday : market.optional("holidays", market::texts).orElse(List.of())) {
      try {
        if (holiday.equalsIgnoreCase("nerc")) {
          nerc = true;
        } else if (holiday.length() == 5) {
          yearly.add(MonthDay.parse("--" + holiday));
        } else if (!holiday.equalsIgnoreCase("none")) {
          dates.add(LocalDate.parse(holiday));
        }
      } catch (DateTimeException e) {
        throw market.invalid(
            "holidays", "must list nerc, yearly days such as 12-26, or dates such as 2026-04-03");
      }
    }
    return new Holidays(nerc, yearly, dates);
  }
}
