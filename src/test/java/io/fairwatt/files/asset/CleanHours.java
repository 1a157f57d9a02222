package io.fairwatt.files.asset;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Quantity;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A synthetic history in ERCOT, to be written in many shapes. */
record CleanHours(List<Hour> hours) {
  static final ZoneId CENTRAL = ZoneId.of("America/Chicago");

  /** Generation is a multiple of 0.5 MWh and the price of 0.25, so that any unit is exact. */
  record Hour(ZonedDateTime start, double mwh, double price) {
    int he() {
      return start.getHour() + 1;
    }

    String at(String pattern) {
      return DateTimeFormatter.ofPattern(pattern, Locale.US).format(start);
    }

    String utc() {
      return start.toInstant().toString().substring(0, 16).replace('T', ' ');
    }

    String dateAndHe() {
      return start.toLocalDate() + "," + he();
    }

    String values() {
      return mwh + "," + price;
    }

    boolean isRepeated() {
      return start.minusHours(1).getHour() == start.getHour();
    }

    /** So many minutes on, with the same values. */
    Hour plus(long minutes) {
      return new Hour(start.plusMinutes(minutes), mwh, price);
    }
  }

  static CleanHours of(String firstDay, int days) {
    return of(LocalDate.parse(firstDay), days, new Random(7));
  }

  static CleanHours of(LocalDate first, int days, Random random) {
    ZonedDateTime end = first.plusDays(days).atStartOfDay(CENTRAL);
    return new CleanHours(
        Stream.iterate(
                first.atStartOfDay(CENTRAL),
                start -> start.isBefore(end),
                start -> start.plusHours(1))
            .map(
                start ->
                    new Hour(
                        start, (1 + random.nextInt(160)) / 2.0, (random.nextInt(400) - 40) / 4.0))
            .toList());
  }

  /** A header, in which | breaks the line, and a row or several for each hour. */
  String text(String header, Function<Hour, String> row) {
    return hours.stream().map(row).collect(joining("\n", header.replace('|', '\n') + "\n", "\n"));
  }

  /** The same with so many minutes to a row. */
  String text(String header, ToIntFunction<Hour> minutes, Function<Hour, String> row) {
    return text(
        header,
        hour -> {
          int step = minutes.applyAsInt(hour);
          return IntStream.range(0, 60 / step)
              .mapToObj(n -> row.apply(hour.plus((long) n * step)))
              .collect(joining("\n"));
        });
  }

  /** Asserts that a piece has just these hours, with their prices if it has any. */
  void assertIs(ParsedTable piece, String description) {
    History read = piece.measured().hours().history();
    assertThat(read.epochHours())
        .as(description)
        .containsExactly(
            hours.stream().mapToInt(hour -> (int) (hour.start().toEpochSecond() / 3600)).toArray());
    assertThat(read.series(Quantity.GEN))
        .as(description)
        .containsExactly(hours.stream().mapToDouble(Hour::mwh).toArray(), within(1e-9));
    if (piece.measured().has(Quantity.RT_HUB.ordinal())) {
      assertThat(read.series(Quantity.RT_HUB))
          .as(description)
          .containsExactly(hours.stream().mapToDouble(Hour::price).toArray(), within(1e-9));
    }
  }
}
