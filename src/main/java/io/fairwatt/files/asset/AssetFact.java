package io.fairwatt.files.asset;

import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.market.Life;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the user may say of a plant's future. Until it is stored, a fact travels as text in one
 * spelling, so that sources can be compared and laid over each other.
 */
public enum AssetFact {
  ONLINE("a date such as 2027-06-01"),
  OFFLINE("a date such as 2047-06-01"),
  OUTAGES("a list of first and last days, such as 2027-03-01..2027-03-14; 2028-05-02"),
  STATUS("operating or prospect"),
  P50_MWH("a number of MWh above zero"),
  BASIS("a price per MWh from -1000 to 1000");

  /** Takes back what the lake has, where an empty text would leave it. */
  public static final String NONE = "none";

  private static final double MAX_BASIS = 1000;
  private static final int HOURS_A_YEAR = 8784;

  private final String form;

  AssetFact(String form) {
    this.form = form;
  }

  /** Its name in settings and headers. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** What a value must be, for an error. */
  public String form() {
    return form;
  }

  /** A value in its one spelling, or nothing if it is not of the fact's {@link #form}. */
  public Optional<String> parse(String written) {
    String text = written.strip();
    if (text.equalsIgnoreCase(NONE)) {
      return Optional.of(NONE);
    }
    try {
      return switch (this) {
        case ONLINE, OFFLINE ->
            Optional.of(text.length() == "2027-06".length() ? text + "-01" : text)
                .map(LocalDate::parse)
                .filter(day -> day.getYear() >= 1970 && day.getYear() < 2200)
                .map(LocalDate::toString);
        case OUTAGES ->
            Optional.of(Life.Outage.parse(text))
                .map(outages -> outages.isEmpty() ? NONE : Life.Outage.format(outages));
        case STATUS -> Labelled.parse(Life.Status.class, text).map(Life.Status::label);
        case P50_MWH -> number(text, mwh -> mwh > 0 && mwh < 1e10);
        case BASIS -> number(text, price -> Math.abs(price) <= MAX_BASIS);
      };
    } catch (DateTimeException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** A stored asset's facts, by key. */
  static Map<String, String> of(AssetRow.Plans plans) {
    Map<String, String> facts = new HashMap<>();
    for (AssetFact fact : values()) {
      Object value =
          switch (fact) {
            case ONLINE -> plans.online();
            case OFFLINE -> plans.offline();
            case OUTAGES -> plans.outages();
            case STATUS -> plans.status() == null ? null : plans.status().label();
            case P50_MWH -> plans.p50Mwh();
            case BASIS -> plans.basis();
          };
      if (value != null) {
        facts.put(fact.key(), value.toString());
      }
    }
    return facts;
  }

  /** An asset's facts as the lake stores them. Refuses those that contradict each other. */
  public static AssetRow.Plans stored(AssetSpec asset) {
    LocalDate online = ONLINE.in(asset, LocalDate::parse);
    LocalDate offline = OFFLINE.in(asset, LocalDate::parse);
    if (online != null && offline != null && !offline.isAfter(online)) {
      throw BadInputException.of(
          "Asset '%s' would go offline on %s, which is not after it comes online on %s.",
          asset.name(), offline, online);
    }
    Double p50Mwh = P50_MWH.in(asset, Double::valueOf);
    Double capacityMw = asset.capacityMw();
    if (p50Mwh != null && capacityMw != null && p50Mwh > HOURS_A_YEAR * capacityMw) {
      throw BadInputException.of(
          "Asset '%s' has a p50-mwh of %,.0f, which is more than %,.1f MW give in a year.",
          asset.name(), p50Mwh, capacityMw);
    }
    return new AssetRow.Plans(
        online,
        offline,
        OUTAGES.in(asset, text -> text),
        STATUS.in(asset, text -> Life.Status.valueOf(text.toUpperCase(Locale.ROOT))),
        p50Mwh,
        BASIS.in(asset, Double::valueOf));
  }

  private <T> @Nullable T in(AssetSpec asset, Function<String, T> read) {
    String text = asset.facts().getOrDefault(key(), NONE);
    return text.equals(NONE) ? null : read.apply(text);
  }

  private static Optional<String> number(String text, DoublePredicate possible) {
    return Optional.of(Double.valueOf(text)).filter(possible::test).map(Object::toString);
  }
}
