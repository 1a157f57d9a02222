package io.fairwatt.files.table;

import static java.util.Objects.requireNonNull;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Quantity;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a column can hold, and the headers that say so. */
public enum Field implements Labelled {
  DATE("(delivery|operating|opr|oper|trade|flow|market)?(date|day|dt)"),
  TIMESTAMP(
      "timestamp|date(and)?time|ts|(timestamp|datetime|interval|period)(start(ing)?|begin(ning)?|end(ing)?)(time)?|(start|end)(date)?time|(start|end)"),
  HOUR(
      "he|hb|(delivery|operating|opr|oper)?(hours?|hr)(end(ing)?|begin(ning)?|start(ing)?|ofday)?(he)?|time"),
  INTERVAL("(delivery|trading)?interval|settlementperiod"),
  REPEATED_HOUR("(repeat(ed)?|duplicate)(hour)?(flag)?|dstflag"),
  PERIOD(
      "pop|(on)?peakoffpeak(flag)?|(on)?peak(flag|type|indicator)|is(on)?peak|tou|timeofuse|period|block"),
  GEN(
      "(net|gross|actual|metered|total|plant|wind|solar|pv|hourly)*(gen(eration)?|output|production|energy|power|volume)(output|generated|produced)?"),
  RT_HUB(price(Synonyms.RT + "?", Synonyms.HUB)),
  DA_HUB(price(Synonyms.DA, Synonyms.HUB)),
  RT_BUSBAR(price(Synonyms.RT + "?", Synonyms.BUSBAR)),
  DA_BUSBAR(price(Synonyms.DA, Synonyms.BUSBAR)),
  ASSET("(asset|plant|site|project)(name|id)?|name"),
  MARKET("market|iso|rto"),
  TECHNOLOGY("tech(nology)?"),
  CAPACITY_MW("(nameplate)?capacity|nameplate"),
  FORWARD_MONTH(
      "(peak|forward|fwd|contract)(date|month|period)|deliverymonth|deliveryperiod|contract|term|strip"),
  FORWARD_PEAK(forward("(on)?peak(load)?")),
  FORWARD_OFFPEAK(forward("offpeak")),
  FORWARD_PRICE("(forward|fwd)(price)?|price"),
  AS_OF("asof(date)?|(curve|quote)date");

  /** Vague headers, which count only in a table that has no clearer one for their field. */
  private static final Map<Field, Pattern> HINTS =
      Map.of(
          DATE,
          Pattern.compile("(settlement|trading|read(ing)?|meter|production|generation)(date|day)"),
          GEN,
          Pattern.compile(
              "(avg|average|mean|net|total|ac)*(active|real|ac)(power|energy)(output)?|(energy)?(export(ed)?|yield)(energy)?|electricity|(net)?capacityfactor|n?cf"),
          REPEATED_HOUR,
          Pattern.compile("(is)?dst|daylightsavings?(time)?(flag)?|summertime"));

  private static final Pattern DAY_AHEAD = Pattern.compile("\\b(dam?|damlbmp|day ?ahead)\\b");
  private static final Pattern REAL_TIME =
      Pattern.compile("\\b(real ?time|rt[md]?|rtbm|rtpd|rtlbmp|fmm)\\b");

  private final Pattern headers;

  Field(String headers) {
    this.headers = Pattern.compile(headers);
  }

  public static Field of(Quantity quantity) {
    return valueOf(quantity.name());
  }

  /**
   * The field that a header names. Words in brackets count where they choose a field, as in "Hub
   * (DA)", and are ignored otherwise.
   */
  public static Optional<Field> named(String header) {
    String all = Headers.name(header);
    String outside = Headers.outsideBrackets(header);
    if (all.isEmpty()
        && Headers.words(header).stream().anyMatch(word -> word.matches("[kmg]wh?"))
        && !header.contains("/")
        && Currencies.in(header).isEmpty()) {
      return Optional.of(GEN);
    }
    return matching(all)
        .or(() -> matching(Headers.name(outside)).map(field -> field.in(header, outside)));
  }

  /**
   * The field that a header names below a title that spans several columns, such as "Day-Ahead" or
   * "Hub".
   */
  static Optional<Field> named(String header, String group) {
    Optional<Field> own = named(header);
    return own.isPresent()
        ? own.map(field -> auctionIn(group).isPresent() ? field.in(group, header) : field)
        : Optional.of(group)
            .filter(unused -> auctionIn(header).isPresent())
            .flatMap(title -> named(title + " (" + header + ")"));
  }

  static Optional<Field> hintedAt(String header) {
    String name = Headers.name(Headers.outsideBrackets(header));
    return HINTS.keySet().stream()
        .filter(field -> requireNonNull(HINTS.get(field)).matcher(name).matches())
        .findFirst();
  }

  /** Day-ahead or real time, if a text names just one of them. */
  public static Optional<Auction> auctionIn(String text) {
    String words = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", " ");
    boolean dayAhead = DAY_AHEAD.matcher(words).find();
    return dayAhead == REAL_TIME.matcher(words).find()
        ? Optional.empty()
        : Optional.of(dayAhead ? Auction.DA : Auction.RT);
  }

  /** A price whose own words do not say real time is day-ahead where a remark says so. */
  private Field in(String remark, String own) {
    boolean dayAhead =
        DAY_AHEAD.matcher(Headers.spaced(remark)).find()
            && !Synonyms.SAYS_RT.matcher(Headers.name(own)).find();
    return !dayAhead ? this : this == RT_HUB ? DA_HUB : this == RT_BUSBAR ? DA_BUSBAR : this;
  }

  private static Optional<Field> matching(String letters) {
    return Arrays.stream(values())
        .filter(field -> letters.length() < 64 && field.headers.matcher(letters).matches())
        .findFirst();
  }

  private static String price(String auction, String place) {
    return String.format(
        "%1$s(%2$s%1$s%3$s|%3$s%1$s%2$s)%1$s", "(prices?|lmp|spp)*", auction, place);
  }

  private static String forward(String block) {
    return "(forward|fwd)?" + block + "(forward|fwd|settle(ment)?)?(price)?";
  }

  private static final class Synonyms {
    static final String RT = "(rtm?|realtime)";
    static final String DA = "(dam?|dayahead)";
    static final Pattern SAYS_RT = Pattern.compile(RT);
    static final String HUB = "hub";
    static final String BUSBAR = "(bus(bar)?|node|nodal)";
  }
}
