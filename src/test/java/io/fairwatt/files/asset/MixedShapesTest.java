package io.fairwatt.files.asset;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.files.asset.CleanHours.Hour;
import io.fairwatt.model.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A clean history in any mix of shapes reads back equal or is refused, and is never different. */
class MixedShapesTest {
  private static final int TRIALS = 1500;
  private static final List<String> FIRST_DAYS =
      List.of(
          "2023-01-10",
          "2023-03-10",
          "2023-03-12",
          "2023-06-28",
          "2023-11-03",
          "2023-11-05",
          "2023-12-30",
          "2024-02-27");
  private static final List<String> DATES =
      List.of(
          "yyyy-MM-dd", "M/d/yyyy", "dd/MM/yyyy", "dd.MM.yyyy", "d-MMM-yy", "yy-MM-dd", "yyyyMMdd");

  /** Some columns, and a note that they need above the header. */
  private record Part(String note, String header, Function<Hour, String> cells) {}

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Part time(Random random, int minutes) {
    String date = any(random, DATES);
    String stamp = date + any(random, List.of(" HH:mm", " H:mm:ss", " h:mm a"));
    Function<Hour, String> utc =
        h -> new Hour(h.start().withZoneSameInstant(ZoneOffset.UTC), 0, 0).at(stamp);
    Function<Hour, String> he = h -> h.at(date) + "|" + h.he();
    String interval = minutes == 60 ? "" : "|Interval";
    Function<Hour, String> nth =
        h -> minutes == 60 ? "" : "|" + (1 + h.start().getMinute() / minutes);
    return any(
        random,
        List.of(
            new Part("", "Timestamp", h -> h.at(stamp)),
            new Part("", "Timestamp", h -> h.plus(minutes).at(stamp)),
            new Part("", "Timestamp", h -> h.plus(minutes - 1).at(date + " HH:mm:59")),
            new Part("", "Timestamp", h -> h.plus(minutes / 2).at(stamp)),
            new Part("", "", h -> h.at("yyyy-MM-dd'T'HH:mmxxx")),
            new Part("", "Interval Ending", h -> h.plus(minutes).at(stamp)),
            new Part("", "Start|End", h -> h.at(stamp) + "|" + h.plus(minutes).at(stamp)),
            new Part("", "Timestamp (UTC)", utc),
            new Part("All times are in UTC", "Timestamp", utc),
            new Part("", "time|local_time", h -> utc.apply(h) + "|" + h.at(stamp)),
            new Part("", "Timestamp|Time Zone", h -> h.at(stamp + "|z")),
            new Part(
                "",
                "Timestamp (CST)",
                h ->
                    new Hour(h.start().withZoneSameInstant(ZoneOffset.ofHours(-6)), 0, 0)
                        .at(stamp)),
            new Part("", "Date|Time", h -> h.at(date + "|HH:mm")),
            new Part("", "Year|Month|Day|Hour|Minute", h -> h.at("yyyy|M|d|H|m")),
            new Part("", "Date|HE" + interval, h -> he.apply(h) + nth.apply(h)),
            new Part(
                "",
                "Date|HE|Repeated Hour Flag" + interval,
                h -> he.apply(h) + (h.isRepeated() ? "|Y" : "|N") + nth.apply(h)),
            new Part(
                "",
                "Date|HE|DST Flag" + interval,
                h -> he.apply(h) + "|" + h.at("z").equals("CDT") + nth.apply(h))));
  }

  private static Part generation(Random random, int minutes, Function<Double, String> number) {
    double share = minutes / 60.0;
    return any(
        random,
        List.of(
            new Part("", "Gen", h -> number.apply(h.mwh() * share)),
            new Part("", "Gen (MWh)", h -> number.apply(h.mwh() * share)),
            new Part("", "Active Power [kW]", h -> number.apply(h.mwh() * 1000)),
            new Part("", "Energy|Unit", h -> number.apply(h.mwh() * share * 1000) + "|kWh"),
            new Part("Generation in kWh", "Output", h -> number.apply(h.mwh() * share * 1000)),
            new Part("Capacity: 200 MW", "Output (%)", h -> number.apply(h.mwh() / 2)),
            new Part("", "Gen (GJ)", h -> number.apply(h.mwh() * share * 3.6))));
  }

  private static String text(CleanHours hours, Random random) {
    int minutes = any(random, List.of(60, 60, 30, 15));
    String separator = any(random, List.of(",", ";", "\t"));
    boolean comma = !separator.equals(",") && random.nextBoolean();
    Function<Double, String> number =
        value -> BigDecimal.valueOf(value).toPlainString().replace('.', comma ? ',' : '.');
    List<Part> parts =
        new ArrayList<>(
            List.of(
                generation(random, minutes, number),
                any(
                    random,
                    List.of(
                        new Part("", "RT Hub", h -> number.apply(h.price())),
                        new Part("", "Hub (¢/kWh)", h -> number.apply(h.price() / 10))))));
    Collections.shuffle(parts, random);
    parts.add(0, time(random, minutes));
    List<String> rows =
        new ArrayList<>(
            hours
                .text(
                    "",
                    h -> minutes,
                    h -> parts.stream().map(part -> part.cells().apply(h)).collect(joining("|")))
                .lines()
                .skip(1)
                .toList());
    if (random.nextInt(4) == 0) {
      Collections.reverse(rows);
    }
    rows.add(0, parts.stream().map(Part::header).collect(joining("|")));
    parts.stream()
        .map(Part::note)
        .filter(note -> !note.isEmpty())
        .forEach(note -> rows.add(0, note));
    rows.add(any(random, List.of("", "Total|1|2", "* provisional")));
    return String.join("\n", rows).replace("|", separator);
  }

  @Test
  void isNeverDifferent(@TempDir Path folder) throws IOException {
    int refused = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      Random random = new Random(31L * seed * seed + seed);
      CleanHours hours =
          CleanHours.of(LocalDate.parse(any(random, FIRST_DAYS)), 2 + random.nextInt(3), random);
      String text = text(hours, random);
      try {
        hours.assertIs(
            AssetFiles.pieces(Files.writeString(folder.resolve("plant.csv"), text), "").get(0),
            "seed " + seed + ":\n" + text.substring(0, 300));
      } catch (BadInputException e) {
        refused++;
      }
    }
    assertThat(refused).as("Refusing everything would pass too").isLessThan(TRIALS / 2);
  }
}
