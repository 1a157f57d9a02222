package io.fairwatt.load;

import static java.util.stream.Collectors.joining;

import io.fairwatt.engine.OnSlip;
import io.fairwatt.files.asset.AssetSpec;
import io.fairwatt.files.asset.LoadBlock;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.asset.Quotes;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Quantity;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What a table holds of one asset, in a few lines. */
final class TableSummary {
  private TableSummary() {}

  /** Topics and their texts. Throws the table's error, if it has one. */
  static List<Map.Entry<String, String>> lines(ParsedTable parsed, Markets markets) {
    ParsedTable.Metadata metadata = parsed.metadata();
    if (!metadata.error().isEmpty()) {
      throw new BadInputException(metadata.error());
    }
    List<Map.Entry<String, String>> lines = new ArrayList<>();
    AssetSpec asset = metadata.asset();
    if (!asset.name().isEmpty()) {
      lines.add(
          Map.entry(
              "asset",
              asset.name()
                  + (asset.market().isEmpty() ? "" : ", in " + asset.market())
                  + (asset.capacityMw() == null ? "" : ", " + asset.capacityMw() + " MW")));
    }
    Map.of("hub", asset.hub(), "node", asset.node()).entrySet().stream()
        .filter(place -> !place.getValue().isEmpty())
        .sorted(Map.Entry.comparingByKey())
        .forEach(lines::add);
    if (parsed.profileMwh().length > 0) {
      lines.add(
          Map.entry(
              "profile",
              String.format(
                  Locale.ROOT,
                  "a typical year of %,.3f MWh",
                  Arrays.stream(parsed.profileMwh()).sum())));
    }
    Hours hours = parsed.measured() == null ? Hours.blank(0) : parsed.measured().hours();
    if (hours.size() > 0) {
      lines.addAll(history(hours, markets.require(asset.market(), metadata.table().toString())));
      MeterCheck.check(
          List.of(parsed),
          Hours.blank(0).history(),
          asset.capacityMw(),
          OnSlip.STOP,
          warning -> lines.add(Map.entry("warning", warning.text())));
    }
    if (!parsed.quotes().isEmpty()) {
      lines.add(Map.entry("curves", curves(parsed.quotes())));
      markets
          .find(asset.market())
          .ifPresent(market -> Quotes.of(List.of(parsed), market, hours.history(), warning -> {}));
    }
    metadata.warnings().forEach(warning -> lines.add(Map.entry("warning", warning.text())));
    return lines.isEmpty() ? List.of(Map.entry("nothing", "no history or forwards")) : lines;
  }

  /** How many hours there are from one start to another, and how many are absent. */
  static String span(Market market, long hours, int first, int last) {
    return String.format(
        Locale.ROOT,
        "%,d hours, starting from %s to %s, and %,d missing between",
        hours,
        market.start(first),
        market.start(last),
        last - first + 1 - hours);
  }

  private static List<Map.Entry<String, String>> history(Hours hours, Market market) {
    int[] epochHours = hours.history().epochHours();
    List<Map.Entry<String, String>> lines = new ArrayList<>();
    lines.add(
        Map.entry(
            "span",
            span(market, epochHours.length, epochHours[0], epochHours[epochHours.length - 1])));
    for (Quantity quantity : Quantity.values()) {
      var values =
          Arrays.stream(hours.history().series(quantity))
              .filter(value -> !Double.isNaN(value))
              .summaryStatistics();
      if (values.getCount() > 0) {
        boolean gen = quantity == Quantity.GEN;
        lines.add(
            Map.entry(
                gen ? "total" : "mean",
                String.format(
                    Locale.ROOT,
                    gen
                        ? "%s %,.3f MWh, from %.3f to %.3f an hour, %,d hours empty"
                        : "%s %,.4f, from %.2f to %.2f, %,d hours empty",
                    quantity.label(),
                    gen ? values.getSum() : values.getAverage(),
                    values.getMin(),
                    values.getMax(),
                    hours.size() - values.getCount())));
      }
    }
    return lines;
  }

  private static String curves(List<ParsedTable.ParsedQuote> quotes) {
    List<LocalDate> dates =
        quotes.stream()
            .flatMap(quote -> Stream.ofNullable(quote.asOf()))
            .distinct()
            .sorted()
            .toList();
    return String.format(
        Locale.ROOT,
        "%,d quotes (%s) for %s to %s with a mean of %.4f, %s",
        quotes.size(),
        quotes.stream()
            .map(ParsedTable.ParsedQuote::block)
            .distinct()
            .sorted()
            .map(LoadBlock::label)
            .collect(joining(", ")),
        quotes.stream()
            .map(quote -> quote.delivery().first())
            .min(Comparator.naturalOrder())
            .orElseThrow(),
        quotes.stream()
            .map(quote -> quote.delivery().last())
            .max(Comparator.naturalOrder())
            .orElseThrow(),
        quotes.stream().mapToDouble(ParsedTable.ParsedQuote::price).average().orElseThrow(),
        dates.isEmpty()
            ? "undated"
            : (dates.size() > 1 ? "on " + dates.size() + " dates, the last " : "")
                + "as of "
                + dates.get(dates.size() - 1));
  }
}
