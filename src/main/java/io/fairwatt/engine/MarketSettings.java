package io.fairwatt.engine;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import io.fairwatt.model.market.ExchangeRates;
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
import java.util.Currency;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the {@code markets} block, over the built-in markets. */
public final class MarketSettings {
  private static final Config BUILT_IN =
      ConfigFactory.parseResources(MarketSettings.class, "/io/fairwatt/markets.conf")
          .resolve()
          .getConfig("markets");
  private static final Pattern COUNTED =
      Pattern.compile("(?:([1-5])(?:st|nd|rd|th) )?([a-z]+) from (\\d\\d-\\d\\d)");

  private static final Map<String, Integer> AFTER_EASTER =
      Map.of("good-friday", -2, "easter-monday", 1, "corpus-christi", 60);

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
          block
              .in(key)
              .allowing(
                  "time-zone",
                  "peak-days",
                  "peak-hours",
                  "peak-time-zone",
                  "holidays",
                  "technology",
                  "currency");
      markets.add(market(name, completed(name, market)));
      if (market.has("technology")) {
        technologies.put(name, market.choice("technology", Technology.class));
      }
    }
    List<String> inSettings = markets.stream().map(Market::name).toList();
    Settings builtIn = new Settings(BUILT_IN);
    builtIn.keys().stream()
        .filter(name -> inSettings.stream().noneMatch(name::equalsIgnoreCase))
        .forEach(name -> markets.add(market(name, builtIn.in(name))));
    return new Markets(List.copyOf(markets), technologies, inSettings);
  }

  public static ExchangeRates exchangeRates(Settings settings) {
    Settings portfolio = settings.in("portfolio");
    Settings given = portfolio.in("exchange-rates");
    String currency = portfolio.optional("currency", key -> currency(portfolio, key)).orElse(null);
    portfolio.require(
        "currency",
        currency != null || given.keys().isEmpty(),
        "must name the currency that the exchange rates are in");
    Map<String, Double> rates = new HashMap<>();
    for (String code : given.keys()) {
      given.require(
          code,
          Currency.getAvailableCurrencies().stream()
              .anyMatch(known -> known.getCurrencyCode().equals(code)),
          "must be named by an ISO code such as USD or EUR");
      rates.put(code, given.number(code, 1e-6, 1e6));
      given.require(
          code,
          !code.equals(currency) || given.number(code, 0, 1e6) == 1,
          "must be 1, as the portfolio's own currency");
    }
    return new ExchangeRates(currency, rates);
  }

  public static ZoneId zone(Settings settings, String key) {
    try {
      ZoneId zone = ZoneId.of(settings.text(key));
      int winter =
          zone.getRules().getOffset(Instant.parse("2020-01-01T00:00:00Z")).getTotalSeconds();
      int summer =
          zone.getRules().getOffset(Instant.parse("2020-07-01T00:00:00Z")).getTotalSeconds();
      settings.require(
          key,
          winter % 900 == 0 && (summer - winter) % 3600 == 0,
          "must be whole quarter-hours from UTC, and change by whole hours");
      return zone;
    } catch (DateTimeException e) {
      throw settings.invalid(key, "must be a time zone such as America/Chicago or -05:00");
    }
  }

  /**
   * Fills a market's block from the built-in market of the same name. A block with a whole calendar
   * of its own takes no holidays from there.
   */
  private static Settings completed(String name, Settings given) {
    if (!(BUILT_IN.root().get(name.toUpperCase(Locale.ROOT)) instanceof ConfigObject builtIn)) {
      return given;
    }
    boolean whole = Stream.of("time-zone", "peak-days", "peak-hours").allMatch(given::has);
    Settings market = given;
    for (Map.Entry<String, ConfigValue> entry : builtIn.entrySet()) {
      if (!given.has(entry.getKey()) && (!whole || entry.getKey().equals("currency"))) {
        market = market.with(entry.getKey(), entry.getValue().unwrapped());
      }
    }
    return market;
  }

  private static Market market(String name, Settings market) {
    List<Double> hours = market.numbers("peak-hours", 1, 24);
    market.require(
        "peak-hours",
        hours.size() == 2
            && hours.get(0) <= hours.get(1)
            && hours.stream().allMatch(hour -> hour % 1 == 0),
        "must be the first and last hour ending, such as [7, 22]");
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    for (String word : market.texts("peak-days")) {
      days.add(
          day(word)
              .orElseThrow(() -> market.invalid("peak-days", "must list days such as [mon, tue]")));
    }
    market.require("peak-days", !days.isEmpty(), "must list at least one day");
    ZoneId zone = zone(market, "time-zone");
    ZoneId peakZone = market.optional("peak-time-zone", key -> zone(market, key)).orElse(zone);
    market.require(
        "peak-time-zone",
        Market.minutesPastUtcHour(peakZone) == Market.minutesPastUtcHour(zone),
        "must be whole hours from the market's time-zone");
    return new Market(
        name,
        zone,
        days,
        hours.get(0).intValue(),
        hours.get(1).intValue(),
        holidays(market),
        peakZone,
        market.optional("currency", key -> currency(market, key)).orElse(null));
  }

  private static String currency(Settings market, String key) {
    try {
      return Currency.getInstance(market.text(key).toUpperCase(Locale.ROOT)).getCurrencyCode();
    } catch (IllegalArgumentException e) {
      throw market.invalid(key, "must be an ISO code such as USD or EUR");
    }
  }

  private static Optional<DayOfWeek> day(String word) {
    return Arrays.stream(DayOfWeek.values())
        .filter(day -> word.length() >= 3 && day.name().startsWith(word.toUpperCase(Locale.ROOT)))
        .findFirst();
  }

  private static Holidays holidays(Settings market) {
    Set<MonthDay> yearly = new HashSet<>();
    Set<LocalDate> dates = new HashSet<>();
    Set<Holidays.Moving> moving = new HashSet<>();
    boolean nerc = false;
    for (String written : market.optional("holidays", market::texts).orElse(List.of())) {
      String holiday = written.toLowerCase(Locale.ROOT);
      Matcher counted = COUNTED.matcher(holiday);
      try {
        if (holiday.equals("nerc")) {
          nerc = true;
        } else if (AFTER_EASTER.containsKey(holiday)) {
          moving.add(new Holidays.Easter(AFTER_EASTER.get(holiday)));
        } else if (holiday.matches(".{5} sun to mon")) {
          moving.add(new Holidays.OffSunday(MonthDay.parse("--" + holiday.substring(0, 5))));
        } else if (holiday.matches(".{5} since \\d{4}")) {
          moving.add(
              new Holidays.Since(
                  MonthDay.parse("--" + holiday.substring(0, 5)),
                  Integer.parseInt(holiday.substring(12))));
        } else if (counted.matches()) {
          moving.add(counted(counted));
        } else if (holiday.length() == 5) {
          yearly.add(MonthDay.parse("--" + holiday));
        } else if (!holiday.equals("none")) {
          dates.add(LocalDate.parse(holiday));
        }
      } catch (DateTimeException e) {
        throw market.invalid(
            "holidays",
            "must list nerc, yearly days such as 12-26, dates such as 2026-04-03, good-friday, easter-monday, or rules such as '2nd mon from 06-01'");
      }
    }
    return new Holidays(nerc, yearly, dates, moving);
  }

  private static Holidays.Counted counted(Matcher rule) {
    return new Holidays.Counted(
        rule.group(1) == null ? 1 : Integer.parseInt(rule.group(1)),
        rule.group(2).equals("weekday")
            ? EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY)
            : EnumSet.of(day(rule.group(2)).orElseThrow(() -> new DateTimeException(rule.group()))),
        MonthDay.parse("--" + rule.group(3)));
  }
}
