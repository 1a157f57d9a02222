package io.fairwatt.files.asset;

import io.fairwatt.files.table.Currencies;
import io.fairwatt.files.table.Delivery;
import io.fairwatt.files.table.Headers;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Period;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The hours of the week that a forward covers, as brokers and exchanges name them, with EEX's codes
 * such as DEBM.
 */
public enum LoadBlock implements Labelled {
  /** 5x16: the peak of a market with five peak days. */
  FIVE_BY_16("5 ?x? ?16"),
  /** The market's peak, if that has six days. */
  SIX_BY_16("6 ?x? ?16"),
  /** The peak's hours of the day, on weekends and holidays. */
  DAYS_OFF("[12] ?x ?16h?|weekends?"),
  /** The hours outside the peak's hours of the day, on every day. */
  NIGHTS("7 ?x ?8|nights?"),
  OFFPEAK("off ?(peak|pk)|wrap|llh"),
  PEAK("(on ?)?(peak|pk)( ?load)?|hlh|(de|at|f[1-9de])p[mqy]\\d*"),
  BASE(
      "base( ?load)?|7 ?x ?24|24 ?x ?7|atc|rtc|around the clock|(de|at|f[1-9de])b[mqy]\\d*"
          + "|^flat$|(exchange|fin|financial|phys|physical|power) flat|flat (price|load|block)");

  private static final Pattern OTHER =
      Pattern.compile("\\b(\\d ?x ?\\d+|super|evening|morning|solar|extended)\\b");

  private static final Pattern EEX_STRIP =
      Pattern.compile("\\b(?:de|at|f[1-9de])[bp]([qy])\\d*\\b");

  private final Pattern words;

  LoadBlock(String words) {
    this.words = Pattern.compile("\\b(" + words + ")\\b");
  }

  /** The block that a text names. Its hours, as in "Off Peak (7x8)", win over its name. */
  static Optional<LoadBlock> in(String text) {
    if (text.matches("[-+$\\d.,: ]*")) {
      // A number such as 5.16 is no 5x16.
      return Optional.empty();
    }
    String spaced = Headers.spaced(text.replace('\u00d7', 'x'));
    Optional<LoadBlock> block =
        Arrays.stream(values()).filter(each -> each.words.matcher(spaced).find()).findFirst();
    if (OFFPEAK.words.matcher(spaced).find()
        && (spaced.contains("wrap")
            || spaced.matches("\\D*he \\d.*weekends?")
            || (DAYS_OFF.words.matcher(spaced).find()
                && (NIGHTS.words.matcher(spaced).find() || spaced.contains("5x8"))))) {
      return Optional.of(OFFPEAK);
    }
    return block.filter(each -> !OTHER.matcher(each.words.matcher(spaced).replaceAll(" ")).find());
  }

  /** How many months an EEX code lasts: 3 for DEBQ, 12 for DEBY, and 1 for any other text. */
  static int months(String text) {
    Matcher code = EEX_STRIP.matcher(Headers.spaced(text));
    return !code.find() ? 1 : code.group(1).equals("q") ? 3 : 12;
  }

  /** Whether a header names a block and says nothing else but that it holds prices. */
  static boolean heads(String header) {
    String name = Headers.spaced(Headers.outsideBrackets(header).replace('\u00d7', 'x'));
    for (LoadBlock block : values()) {
      name = block.words.matcher(name).replaceAll(" ");
    }
    return in(header).isPresent()
        && Headers.words(name).stream()
            .allMatch(
                word ->
                    word.matches("forward|fwd|price|settle(ment)?|mid|[km]wh|per|in")
                        || Currencies.in(word).isPresent());
  }

  static LoadBlock of(Period period) {
    return period == Period.PEAK ? PEAK : OFFPEAK;
  }

  boolean isPeak() {
    return this == PEAK || this == FIVE_BY_16 || this == SIX_BY_16;
  }

  /** The number of this block's hours in a delivery, on a market's calendar. */
  int hours(Market market, Delivery delivery) {
    int hours = 0;
    for (LocalDate date = delivery.firstDay();
        !date.isAfter(delivery.last().atEndOfMonth());
        date = date.plusDays(1)) {
      for (int hourEnding : market.hoursEnding(date)) {
        boolean peak = market.isPeak(date, hourEnding);
        boolean night = market.isNight(date, hourEnding);
        boolean within =
            switch (this) {
              case PEAK, FIVE_BY_16, SIX_BY_16 -> peak;
              case OFFPEAK -> !peak;
              case DAYS_OFF -> !peak && !night;
              case NIGHTS -> night;
              case BASE -> true;
            };
        hours += within ? 1 : 0;
      }
    }
    return hours;
  }
}
