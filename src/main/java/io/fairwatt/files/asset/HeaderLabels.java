package io.fairwatt.files.asset;

import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.table.Unit;
import io.fairwatt.files.time.DateColumn;
import io.fairwatt.model.BadInputException;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the label and value in rows above a header, such as "Market, ERCOT". */
final class HeaderLabels {
  private static final Set<Field> KNOWN =
      EnumSet.of(Field.ASSET, Field.MARKET, Field.TECHNOLOGY, Field.CAPACITY_MW, Field.AS_OF);
  private static final Pattern CAPACITY =
      Pattern.compile("(?i)(\\d+(?:\\.\\d+)?) *([kmg]w(?:ac)?)?");

  private final Header header;

  /** Each label's own words, and its value. */
  private final Map<Field, List<String>> pairs = new EnumMap<>(Field.class);

  private final Map<String, String> facts = new HashMap<>();
  private String hub = "";
  private String node = "";

  HeaderLabels(Header header, boolean history) {
    this.header = header;
    for (TableRow row : header.above()) {
      List<String> texts = row.texts().stream().filter(text -> !text.isEmpty()).toList();
      // "Market: ERCOT" in one cell says the same as in two.
      List<String> pair = texts.size() == 1 ? List.of(texts.get(0).split(": +", 2)) : texts;
      if (pair.size() == 2) {
        String key = Headers.key(pair.get(0));
        if (history) {
          readFact(key, pair.get(1));
        }
        // If the value is a field's name too, the row holds titles over columns of prices.
        boolean isName = Field.named(pair.get(1)).isEmpty();
        hub =
            isName && key.matches(history ? PlaceColumns.HUB : PlaceColumns.HUB_OF_CURVE)
                ? pair.get(1)
                : hub;
        node = isName && key.matches(PlaceColumns.NODE) ? pair.get(1) : node;
        (key.matches("trad(e|ing)date|settlementdate")
                ? Optional.of(Field.AS_OF)
                : Field.named(pair.get(0)))
            .filter(KNOWN::contains)
            .ifPresent(field -> pairs.put(field, pair));
      }
    }
  }

  AssetSpec asset(AssetNaming naming) {
    return AssetSpec.parse(
            naming.spelling(text(Field.ASSET)),
            text(Field.MARKET),
            text(Field.TECHNOLOGY),
            capacityMw(),
            this::fault)
        .at(hub, node)
        .with(facts);
  }

  Optional<LocalDate> asOf() {
    String text = text(Field.AS_OF);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    ParsedTime stamp =
        header
            .reader()
            .parseTime(text)
            .orElseThrow(() -> fault(String.format("'%.60s' is not a date", text)));
    DateColumn alone = new DateColumn(header.reader(), -1, DateOrder.AUTO);
    alone.observe(stamp, header.row().number());
    return Optional.of(stamp.date(alone.dayFirst()));
  }

  /** A note such as "Status: final" or "Basis: hour ending" is about the file, and is left. */
  private void readFact(String label, String value) {
    for (AssetFact fact : AssetFact.values()) {
      if (Headers.key(fact.key()).equals(label)) {
        Optional<String> parsed = fact.parse(value);
        if (parsed.isEmpty() && fact != AssetFact.STATUS && value.matches("\\W*\\d.*")) {
          throw fault(fact.key() + " must be " + fact.form());
        }
        parsed.ifPresent(text -> facts.put(fact.key(), text));
      }
    }
  }

  /** The unit may stand after the number, or before it as in "Capacity (kW)". */
  private double capacityMw() {
    List<String> pair = pairs.get(Field.CAPACITY_MW);
    if (pair == null) {
      return Double.NaN;
    }
    Matcher number = CAPACITY.matcher(pair.get(1));
    if (!number.matches()) {
      throw fault("the capacity '" + pair.get(1) + "' is not a number of MW");
    }
    return Unit.ofOutput(Objects.requireNonNullElse(number.group(2), pair.get(0)))
        .orElse(Unit.UNSTATED)
        .convert(Double.parseDouble(number.group(1)));
  }

  private String text(Field field) {
    return pairs.getOrDefault(field, List.of("", "")).get(1);
  }

  private BadInputException fault(String problem) {
    return header.reader().fault(header.row(), "above this header, %s", problem);
  }
}
