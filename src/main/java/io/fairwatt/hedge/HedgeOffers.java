package io.fairwatt.hedge;

import io.fairwatt.engine.Settings;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.book.InvalidTermException;
import io.fairwatt.model.book.Metering;
import io.fairwatt.model.book.MwTable;
import io.fairwatt.model.book.NegativePrices;
import io.fairwatt.model.book.Offer;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.StrikeSchedule;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.hedge.HedgeTerms;
import io.fairwatt.model.valuation.Horizon;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The contracts that {@code hedge} appraises: each structure on all output over the term, unless a
 * quote says otherwise.
 */
record HedgeOffers(HedgeTerms terms, List<HedgeQuote> quotes) implements Serializable {

  /**
   * An offer for one asset, or without one for all. Its strike may be NaN.
   *
   * @param name null where the user gave none
   * @param start null is the term's, and so for the end
   * @param place names the setting or the offer in a message
   */
  record HedgeQuote(
      @Nullable String name,
      @Nullable String counterparty,
      @Nullable String asset,
      @Nullable LocalDate start,
      @Nullable LocalDate end,
      TermSheet terms,
      String place)
      implements Serializable {}

  /**
   * An offer as it is appraised for one asset.
   *
   * @param name null for a structure that is appraised because nobody has offered it
   */
  record Candidate(@Nullable String name, @Nullable String counterparty, Offer offer)
      implements Serializable {}

  static HedgeOffers of(Settings settings) {
    List<HedgeQuote> quotes = new ArrayList<>();
    for (Settings block : settings.in("hedge").each("quotes")) {
      quotes.add(quote(block, "hedge.quotes[" + quotes.size() + "]"));
    }
    return new HedgeOffers(HedgeJob.terms(settings), quotes);
  }

  /** These offers, and those of a file in the book's format. */
  HedgeOffers with(List<SignedContract> read) {
    Stream<HedgeQuote> filed =
        read.stream()
            .map(
                offer ->
                    new HedgeQuote(
                        offer.contract(),
                        offer.counterparty(),
                        offer.asset(),
                        offer.terms().days().start(),
                        offer.terms().days().end(),
                        offer.terms(),
                        "hedge.offers (" + offer.contract() + ")"));
    return new HedgeOffers(terms, Stream.concat(quotes.stream(), filed).toList());
  }

  /**
   * An asset's offers, in the order of the structures. Its own quotes of a structure replace those
   * for all assets that have no name. A peak swap needs a quote.
   */
  List<Candidate> of(String asset, Horizon term) {
    List<Candidate> offers = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Structure structure : Structure.values()) {
      List<HedgeQuote> ofStructure =
          quotes.stream().filter(each -> each.terms.structure() == structure).toList();
      boolean hasOwn = ofStructure.stream().anyMatch(each -> asset.equals(each.asset));
      List<HedgeQuote> fitting =
          ofStructure.stream()
              .filter(
                  each ->
                      each.asset == null ? each.name != null || !hasOwn : asset.equals(each.asset))
              .toList();
      for (HedgeQuote quote : fitting) {
        String name =
            Objects.requireNonNullElse(
                quote.name,
                structure.words()
                    + (fitting.size() == 1 ? "" : " " + (ofStructure.indexOf(quote) + 1)));
        if (!names.add(name)) {
          throw BadInputException.of(
              "Setting '%s' is called '%s', as another offer for %s is. Give each its own name.",
              quote.place, name, asset);
        }
        offers.add(new Candidate(name, quote.counterparty, over(quote, term)));
      }
      if (fitting.isEmpty()
          && structure != Structure.MERCHANT
          && structure != Structure.SWAP_PEAK) {
        offers.add(
            new Candidate(
                null,
                null,
                over(
                    new HedgeQuote(null, null, null, null, null, plain(structure, term), ""),
                    term)));
      }
    }
    return offers;
  }

  private Offer over(HedgeQuote quote, Horizon term) {
    TermSheet.DeliveryDays whole = TermSheet.DeliveryDays.of(term);
    TermSheet.DeliveryDays days =
        new TermSheet.DeliveryDays(
            Objects.requireNonNullElse(quote.start, whole.start()),
            Objects.requireNonNullElse(quote.end, whole.end()));
    if (days.start().isBefore(whole.start())
        || days.end().isAfter(whole.end())
        || days.end().isBefore(days.start())) {
      throw BadInputException.of(
          "Setting '%s' runs from %s to %s, but must lie within the term, %s to %s. Set valuation.start and valuation.end.",
          quote.place, days.start(), days.end(), term.start(), term.end());
    }
    TermSheet given = quote.terms;
    String schedule = given.strike().strikeSchedule();
    TermSheet.Extras extras = given.extras();
    try {
      return Offer.of(
          new TermSheet(
              given.structure(),
              given.side(),
              days,
              schedule == null
                  ? given.strike()
                  : StrikeSchedule.parse(schedule).over(days, given.strike().escalator()),
              given.volume(),
              given.floating(),
              given.structure() == Structure.FLOOR && Double.isNaN(extras.premium())
                  ? new TermSheet.Extras(
                      extras.cap(), terms.floorPremium(), extras.certificatePrice())
                  : extras,
              given.energy()),
          terms.collarWidth());
    } catch (InvalidTermException e) {
      throw BadInputException.of(
          "Setting '%s.%s' is wrong: %s.", quote.place, e.term().replace('_', '-'), e.getMessage());
    } catch (IllegalArgumentException e) {
      throw BadInputException.of("Setting '%s.strike' is wrong: %s.", quote.place, e.getMessage());
    }
  }

  private static TermSheet plain(Structure structure, Horizon term) {
    return TermSheet.plain(structure, TermSheet.DeliveryDays.of(term), null);
  }

  private static HedgeQuote quote(Settings block, String place) {
    block.allowing(
        Stream.concat(
                Stream.of("asset", "name", "counterparty"),
                TermSheet.NAMES.stream().flatMap(name -> Stream.of(name.replace('_', '-'), name)))
            .distinct()
            .toArray(String[]::new));
    Structure structure = block.choice("structure", Structure.class);
    block.require("structure", structure != Structure.MERCHANT, "must be a hedge");
    boolean scheduled = block.isText("strike") && block.text("strike").matches("(?s).*[=:].*");
    boolean shaped = block.isText("mw") && block.text("mw").contains(";");
    String table = null;
    try {
      table = shaped ? MwTable.parse(block.text("mw")).text() : null;
    } catch (IllegalArgumentException e) {
      throw BadInputException.of("Setting '%s.mw' is wrong: %s.", place, e.getMessage());
    }
    TermSheet terms =
        new TermSheet(
            structure,
            block
                .optional("side", key -> block.choice(key, TermSheet.Side.class))
                .orElse(TermSheet.Side.SELL),
            new TermSheet.DeliveryDays(LocalDate.EPOCH, LocalDate.EPOCH),
            new TermSheet.Strike(
                scheduled ? Double.NaN : number(block, "strike", -1000, 10_000),
                block.has("escalator") ? number(block, "escalator", -0.25, 0.25) : 0,
                scheduled ? block.text("strike") : null),
            block.has("share") || block.has("mw")
                ? new TermSheet.Volume(
                    number(block, "share", 0, 1),
                    shaped ? Double.NaN : number(block, "mw", 0, 1e6),
                    table)
                : TermSheet.Volume.ALL,
            new TermSheet.Floating(
                block
                    .optional("settles", key -> block.choice(key, TermSheet.Settles.class))
                    .orElse(null),
                block
                    .optional(
                        spelt(block, "negative-prices"),
                        key -> block.choice(key, NegativePrices.class))
                    .orElse(NegativePrices.PAY)),
            new TermSheet.Extras(
                number(block, "cap", -1000, 100_000),
                number(block, "premium", -1000, 1000),
                number(block, spelt(block, "certificate-price"), 0, 10_000)),
            new TermSheet.Energy(
                block.optional("volume", key -> block.choice(key, Metering.class)).orElse(null),
                number(block, spelt(block, "fixed-mwh"), 0, 1e10)));
    return new HedgeQuote(
        block.optional("name", block::text).orElse(null),
        block.optional("counterparty", block::text).orElse(null),
        block.optional("asset", block::text).orElse(null),
        block.optional("start", block::date).orElse(null),
        block.optional("end", block::date).orElse(null),
        terms,
        place);
  }

  /** A term may be spelt as a setting is, or as its column in the book. */
  private static String spelt(Settings block, String key) {
    return block.has(key) ? key : key.replace('-', '_');
  }

  private static double number(Settings block, String key, double least, double most) {
    return block.has(key) ? block.number(key, least, most) : Double.NaN;
  }
}
