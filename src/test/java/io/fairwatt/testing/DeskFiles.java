package io.fairwatt.testing;

import static java.util.stream.Collectors.joining;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes what a small desk loads: one plant at a hub, and a meter, prices and a curve each day. */
public record DeskFiles(Path folder) {
  public static final String HUB = "HB_WEST";

  /** The first day after the plant's history. */
  public static final LocalDate FIRST_DAY = LocalDate.of(2025, 1, 1);

  public static final String CONTRACTS =
      """
      contract,counterparty,asset,structure,start,end,strike,share,mw,volume
      ppa,Utility,mesa,pap_hub,2024-12-01,2025-03-31,38.00,0.5,,metered
      swap,Bank,mesa,swap_baseload,2025-01-01,2025-03-31,45.00,,10,
      """;

  private static final History PLANT =
      SyntheticPlants.generate("mesa", Fixtures.ERCOT, Technology.WIND, 2024, 2025, 1).history();

  public Path write(String name, String text) {
    try {
      return Files.writeString(Files.createDirectories(folder).resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Loads 2024, and the curve of its last day. */
  public void loadHistory(Cli cli) {
    LocalDate first = FIRST_DAY.minusYears(1);
    LocalDate last = FIRST_DAY.minusDays(1);
    cli.run("ingest-prices", write("past-prices.csv", prices(first, last)));
    cli.run("ingest", write("past-meter.csv", meter(first, last)), write("past.csv", curve(last)));
  }

  public static String meter(LocalDate first, LocalDate last) {
    return rows(
        "Asset,Market,Hub,Interval start,Gen", "mesa,ERCOT," + HUB, Quantity.GEN, first, last);
  }

  public static String prices(LocalDate first, LocalDate last) {
    return rows("market,run,node,time,price", "ERCOT,RT," + HUB, Quantity.RT_HUB, first, last);
  }

  /** January's peak rises by one a day. The last value of all is 41.60. */
  public static String curve(LocalDate day) {
    return String.format(
        Locale.ROOT,
        """
        Trade Date,Hub,Month,Peak,Off Peak
        %1$s,%2$s,Jan-25,%3$d.00,40.10
        %1$s,%2$s,Feb-25,59.20,42.30
        %1$s,%2$s,Mar-25,5%4$d.40,41.60
        """,
        day,
        HUB,
        60 + FIRST_DAY.until(day, ChronoUnit.DAYS),
        day.getDayOfMonth() % 3);
  }

  /** These arguments, and few simulations. */
  public static Object[] book(Object... arguments) {
    return Stream.of(
            Stream.of("book"),
            Stream.of(arguments),
            Stream.of("--set", "valuation.simulations=100"))
        .flatMap(words -> words)
        .toArray();
  }

  private static String rows(
      String header, String start, Quantity series, LocalDate first, LocalDate last) {
    History days = PLANT.during(first, last);
    return IntStream.range(0, days.size())
        .mapToObj(
            i ->
                String.format(
                    Locale.ROOT,
                    "%s,%s,%.2f\n",
                    start,
                    Market.instant(days.epochHours()[i]),
                    days.series(series)[i]))
        .collect(joining("", header + "\n", ""));
  }
}
