package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.MarketRun;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** ERCOT's hourly day-ahead and 15-minute real-time reports, for settlement points or buses. */
final class ErcotLayout implements Layout {
  private static final String[] NODE = {"settlementpoint", "settlementpointname", "busname"};
  private static final String[] PRICE = {"settlementpointprice", "lmp"};
  private static final int MOST_REMEMBERED = 10_000;

  /** The cells that give a row its time. */
  private record When(
      @Nullable Object date,
      @Nullable Object hour,
      @Nullable Object quarter,
      @Nullable Object flag) {}

  private final TableReader reader;
  private final Market market;
  private final Clock clock;
  private final int date;
  private final int hour;
  private final int quarter;
  private final int flag;
  private final int node;
  private final int type;
  private final int price;
  private final Map<When, Interval> intervals = new HashMap<>();

  ErcotLayout(Header header, PriceOptions options) {
    reader = header.reader();
    market = options.markets().require("ERCOT", reader.table().toString());
    clock = Clock.american(reader);
    date = header.column("deliverydate");
    hour = header.column("hourending", "deliveryhour");
    quarter = header.column("deliveryinterval");
    flag = header.column("dstflag", "repeatedhourflag", "repeathourflag");
    node = header.column(NODE);
    type = header.column("settlementpointtype");
    price = header.priceColumn(PRICE);
  }

  static boolean fits(Header header) {
    return header.has("deliverydate")
        && header.has(NODE)
        && header.has(PRICE)
        && (header.has("hourending")
            || (header.has("deliveryhour") && header.has("deliveryinterval")));
  }

  @Override
  public void read(TableRow row, NodeDays into) {
    When when = new When(row.cell(date), row.cell(hour), row.cell(quarter), row.cell(flag));
    Interval interval = intervals.get(when);
    if (interval == null) {
      if (clock.isAside(row, date)) {
        return;
      }
      if (intervals.size() == MOST_REMEMBERED) {
        intervals.clear();
      }
      interval = interval(row);
      intervals.put(when, interval);
    }
    // A load zone appears twice under one name: plain, and weighted by energy.
    String name = row.text(node);
    into.add(
        interval,
        row.text(type).toUpperCase(Locale.ROOT).endsWith("EW") ? name + "_EW" : name,
        row,
        price);
  }

  private Interval interval(TableRow row) {
    int start =
        clock.epochMinute(
            row,
            clock.startOfHourEnding(row, date, hour),
            market.zone(),
            flag >= 0 && isRepeated(row));
    if (quarter < 0) {
      return new Interval(market, MarketRun.DA, start, 60);
    }
    double number = reader.requiredNumber(row, quarter);
    if (number < 1 || number > 4 || number % 1 != 0) {
      throw reader.fault(row, quarter, "the interval must be 1, 2, 3 or 4");
    }
    return new Interval(market, MarketRun.RT, start + 15 * ((int) number - 1), 15);
  }

  private boolean isRepeated(TableRow row) {
    return switch (row.text(flag).toLowerCase(Locale.ROOT)) {
      case "y", "yes", "true", "1" -> true;
      case "n", "no", "false", "0" -> false;
      default ->
          throw reader.fault(
              row,
              flag,
              "the flag must be Y or N, but is '%s'. The file may be cut short",
              row.text(flag));
    };
  }
}
