package io.fairwatt.files.asset;

import static java.util.Comparator.comparing;

import io.fairwatt.files.table.Delivery;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers the forwards of several tables into peak and off-peak prices. */
public final class Quotes {
  /** A forward, with the date of its curve if the file or the settings gave one. */
  public record Dated(ForwardQuote forward, @Nullable LocalDate asOf, String place) {}

  private record QuoteKey(@Nullable LocalDate asOf, Delivery delivery) {}

  private record QuotedPrice(double value, String place) {}

  private Quotes() {}

  /**
   * Gathers the tables' quotes. A baseload price without a peak price is split as the history's hub
   * prices were.
   */
  public static List<Dated> of(
      List<ParsedTable> tables, Market market, History history, Consumer<Warning> warn) {
    Map<QuoteKey, Map<LoadBlock, QuotedPrice>> contracts = new LinkedHashMap<>();
    for (ParsedTable table :
        tables.stream()
            .sorted(comparing((ParsedTable p) -> p.metadata().table().toString()))
            .toList()) {
      for (ParsedTable.ParsedQuote quote : table.quotes()) {
        QuotedPrice price =
            new QuotedPrice(quote.price(), table.metadata().table() + ", row " + quote.rowNumber());
        QuotedPrice other =
            contracts
                .computeIfAbsent(
                    new QuoteKey(quote.asOf(), quote.delivery()),
                    unused -> new EnumMap<>(LoadBlock.class))
                .putIfAbsent(quote.block(), price);
        if (other != null && other.value() != price.value()) {
          throw BadInputException.of(
              "There are conflicting %s forwards for %s.%n  %s: %s%n  %s: %s",
              quote.block().label(),
              quote.delivery().first(),
              other.place(),
              other.value(),
              price.place(),
              price.value());
        }
      }
    }
    BlockPrices blocks = new BlockPrices(market, history, warn);
    List<Dated> quotes = new ArrayList<>();
    contracts.forEach(
        (contract, quoted) -> {
          String place = quoted.values().iterator().next().place();
          Delivery delivery = contract.delivery();
          Map<LoadBlock, Double> prices = new EnumMap<>(LoadBlock.class);
          quoted.forEach((block, price) -> prices.put(block, price.value()));
          double baseloadAlone =
              prices.size() == 1 ? prices.getOrDefault(LoadBlock.BASE, Double.NaN) : Double.NaN;
          blocks
              .of(delivery, prices, place)
              .forEach(
                  (period, price) ->
                      quotes.add(
                          new Dated(
                              new ForwardQuote(
                                  delivery.firstDay(),
                                  delivery.months(),
                                  period,
                                  price,
                                  baseloadAlone),
                              contract.asOf(),
                              place)));
        });
    return quotes;
  }
}
