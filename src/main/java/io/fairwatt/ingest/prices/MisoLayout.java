package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.MarketRun;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** MISO's market reports: a row for each node and price component, with the hours across. */
final class MisoLayout implements Layout {
  /** MISO's market keeps standard time all year. */
  private static final ZoneOffset EST = ZoneOffset.ofHours(-5);

  private final TableReader reader;
  private final Market market;
  private final MarketRun run;
  private final Clock clock;
  private final int node;
  private final int component;
  private final int day;
  private final int[] hours;
  private final @Nullable LocalDate titleDate;

  MisoLayout(Header header, PriceOptions options) {
    reader = header.reader();
    market = options.markets().require("MISO", reader.table().toString());
    clock = Clock.american(reader);
    node = header.column("node");
    component = header.column("value");
    day = header.column("marketday");
    hours = IntStream.rangeClosed(1, 24).map(hour -> header.column("he" + hour)).toArray();
    if (Arrays.stream(hours).anyMatch(column -> column < 0)) {
      throw reader.fault(header.row(), "the header must have every hour from HE 1 to HE 24");
    }
    List<TableRow> title = reader.head().subList(0, reader.head().indexOf(header.row()));
    titleDate =
        title.stream()
            .filter(row -> reader.stamp(row, 0).isPresent())
            .reduce((first, later) -> later)
            .map(row -> clock.date(row, 0))
            .orElse(null);
    if (titleDate == null && day < 0) {
      throw reader.fault(header.row(), "the market day must stand in a line above the header");
    }
    run =
        title.stream()
            .flatMap(row -> Auctions.named(row.text(0)).stream())
            .findFirst()
            .or(() -> Auctions.told(reader, options))
            .orElseThrow(
                () ->
                    reader.fault(
                        header.row(),
                        "nothing tells day-ahead from real time. Set prices.run to DA or RT"));
  }

  static boolean fits(Header header) {
    return header.has("node") && header.has("value") && header.has("he1");
  }

  @Override
  public void read(TableRow row, NodeDays into) {
    String kind = row.text(component).toUpperCase(Locale.ROOT);
    if (!kind.equals("LMP")) {
      if (kind.equals("MCC") || kind.equals("MLC") || reader.isAside(row)) {
        return;
      }
      throw reader.fault(row, component, "'%s' is not LMP, MCC or MLC", row.text(component));
    }
    if (reader.table().sheet().isEmpty()
        && row.width() <= Arrays.stream(hours).max().orElseThrow()) {
      throw reader.fault(row, "the row has fewer than 24 hours. The file may be cut short");
    }
    LocalDate date = day < 0 ? Objects.requireNonNull(titleDate) : clock.date(row, day);
    int midnight = clock.epochMinute(row, date.atStartOfDay(), EST, false);
    for (int hour = 0; hour < hours.length; hour++) {
      into.add(
          new Interval(market, run, midnight + 60 * hour, 60), row.text(node), row, hours[hour]);
    }
  }
}
