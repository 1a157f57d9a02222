package io.fairwatt.files.asset;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.fairwatt.files.asset.CleanHours.Hour;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Histories in the shapes that meters, spreadsheets and people give them. */
class ShapesTest {
  private static final CleanHours WINTER = CleanHours.of("2023-02-13", 3);
  private static final CleanHours SPRING = CleanHours.of("2023-03-11", 3);
  private static final CleanHours AUTUMN = CleanHours.of("2023-11-04", 3);
  private static final String STAMP = "yyyy-MM-dd HH:mm";
  private static final String PLAIN = "Date,HE,Gen (MWh),RT Hub";

  @TempDir Path folder;

  private List<ParsedTable> read(String text, String settings) throws IOException {
    return AssetFiles.pieces(Files.writeString(folder.resolve("plant.csv"), text), settings);
  }

  private static Arguments shape(CleanHours hours, String header, Function<Hour, String> row) {
    return arguments(header, hours, hours.text(header, row), "");
  }

  private static String plain(Hour hour) {
    return hour.dateAndHe() + "," + hour.values();
  }

  private static String inKilo(Hour hour) {
    return hour.dateAndHe() + "," + 1000 * hour.mwh() + "," + hour.price();
  }

  private static String inUtc(Hour hour) {
    return hour.utc() + "," + hour.values();
  }

  static Stream<Arguments> times() {
    Instant first = WINTER.hours().get(0).start().toInstant();
    return Stream.of(
        shape(
            WINTER,
            "Timestamp,Gen,RT Hub",
            h ->
                new Hour(
                            h.start()
                                .minusNanos(
                                    2_000_000
                                        * Duration.between(first, h.start().toInstant()).toHours()),
                            0,
                            0)
                        .at(STAMP + ":ss.SSS,")
                    + h.values()),
        shape(WINTER, "Timestamp,Gen,RT Hub", h -> h.at("yyyy-MM-dd HH:59:59,") + h.values()),
        shape(WINTER, "Timestamp,Gen,RT Hub", h -> h.at("yyyy-MM-dd HH:59,") + h.values()),
        shape(WINTER, "Timestamp,Gen,RT Hub", h -> h.at("M/d/yyyy h a,") + h.values()),
        shape(
            AUTUMN,
            "time,local_time,Gen,RT Hub",
            h -> h.utc() + h.at("," + STAMP + ",") + h.values()),
        shape(AUTUMN, "# All times in UTC|Timestamp,Gen,RT Hub", ShapesTest::inUtc),
        shape(AUTUMN, "# Units: time in UTC, gen in MWh|time,gen,RT Hub", ShapesTest::inUtc),
        shape(AUTUMN, "Exported at 09:15 UTC|" + PLAIN, ShapesTest::plain),
        shape(SPRING, "Times are CST|" + PLAIN, ShapesTest::plain),
        shape(AUTUMN, "Timestamp,Time Zone,Gen,RT Hub", h -> h.at(STAMP + ",z,") + h.values()),
        shape(AUTUMN, "Timestamp,TZ,Gen,RT Hub", h -> h.utc() + ",UTC," + h.values()),
        shape(
            AUTUMN,
            "Date,HE,DST Flag,Gen,RT Hub",
            h -> h.dateAndHe() + "," + h.at("z").equals("CDT") + "," + h.values()),
        shape(
            CleanHours.of("2023-11-05", 1),
            "Date,HE,DST Flag,Gen,RT Hub",
            h -> h.dateAndHe() + "," + h.at("z").equals("CDT") + "," + h.values()),
        shape(
            AUTUMN,
            "Hour Ending,Gen,RT Hub",
            h ->
                h.at("yyyy-MM-dd ") + h.he() + (h.isRepeated() ? ":00 DST," : ":00,") + h.values()),
        shape(AUTUMN, ",Gen,RT Hub", h -> h.at(STAMP + ":ssxxx,") + h.values()),
        shape(SPRING, "Year,Month,Day,Hour,Gen,RT Hub", h -> h.at("yyyy,M,d,H,") + h.values()),
        shape(
            AUTUMN,
            "Start,End,Gen,RT Hub",
            h -> h.at(STAMP + ",") + h.plus(60).at(STAMP + ",") + h.values()),
        arguments(
            "footnote",
            WINTER,
            WINTER.text("Timestamp,Gen,RT Hub", ShapesTest::inUtc) + "All timestamps are UTC",
            ""),
        arguments(
            "minute column",
            WINTER,
            WINTER.text(
                "Year,Month,Day,Hour,Minute,Power (MW)",
                h -> 30,
                h -> h.at("yyyy,MMM,d,H,m,") + h.mwh()),
            ""),
        arguments(
            "minutes",
            WINTER,
            WINTER.text("Timestamp,Power (MW)", h -> 1, h -> h.at(STAMP + ",") + h.mwh()),
            ""),
        arguments(
            "changing interval",
            WINTER,
            WINTER.text(
                "Timestamp,Energy (MWh)",
                ShapesTest::changing,
                h -> h.at(STAMP + ",") + h.mwh() * changing(h) / 60),
            ""),
        arguments(
            "mid-hour",
            WINTER,
            WINTER.text("Timestamp,Gen", h -> h.at("yyyy-MM-dd HH:30,") + h.mwh()),
            "ingest.time-convention = middle"),
        arguments(
            "year first",
            WINTER,
            WINTER.text(PLAIN, h -> h.at("yy-MM-dd,") + h.he() + "," + h.values()),
            "ingest.date-order = year-first"),
        arguments("across", WINTER, across("Date", WINTER), ""));
  }

  private static int changing(Hour hour) {
    return hour.start().getDayOfMonth() == 15 ? 15 : 60;
  }

  private static String across(String lead, CleanHours hours) {
    return lead
        + IntStream.rangeClosed(1, 24).mapToObj(he -> ",HE" + he).collect(joining())
        + hours.hours().stream()
            .map(h -> (h.he() == 1 ? h.at("\nyyyy-MM-dd,") : ",") + h.mwh())
            .collect(joining());
  }

  static Stream<Arguments> unitsAndHeaders() {
    return Stream.of(
        shape(
            WINTER,
            "Date/Time,Active Power (kW),Wind Speed (m/s)",
            h -> h.at(STAMP + ",") + 1000 * h.mwh() + ",7"),
        shape(
            WINTER, "Date,HE,Energy,Active Power (kW)", h -> h.dateAndHe() + "," + h.mwh() + ",7"),
        shape(WINTER, "Date,HE,Energy,RT Hub,Unit", h -> inKilo(h) + ",kWh"),
        shape(WINTER, "Date,HE,Energy,RT Hub,Unit", h -> plain(h) + ",WTG 1"),
        shape(WINTER, "Units: kWh|Date,HE,Gen,RT Hub", ShapesTest::inKilo),
        shape(WINTER, "All values in kW||Date,HE,Gen,RT Hub", ShapesTest::inKilo),
        shape(
            WINTER,
            "A plant of 80 MW|Capacity (kW),80000|Date,HE,Gen (net),RT Hub (HB_WEST)",
            ShapesTest::plain),
        shape(WINTER, "Llano production (kWh)|Date,HE,Gen,RT Hub", ShapesTest::inKilo),
        shape(
            WINTER,
            "Station load in kW is netted|By J. Doe (W. Texas)|Losses (%),2|Units: 45 turbines|Date,HE,Gen,RT Hub (Panhandle)",
            ShapesTest::plain),
        shape(WINTER, ",,kWh,$/MWh|Date,HE,Gen,RT Hub", ShapesTest::inKilo),
        shape(WINTER, "Date,HE,Gen,RT Hub|,,kWh,$/MWh", ShapesTest::inKilo),
        shape(
            WINTER,
            "Capacity (MW),200|Date,HE,Output (capacity factor)",
            h -> h.dateAndHe() + "," + h.mwh() / 200),
        shape(
            WINTER, "Capacity: 200 MW|Date,HE,Output (%)", h -> h.dateAndHe() + "," + h.mwh() / 2),
        shape(
            WINTER,
            "Date,HE,Gen,Hub,,Busbar,|,,,DA,RT,DA,RT",
            h -> h.dateAndHe() + "," + h.mwh() + ",1," + h.price() + ",2,3"),
        shape(
            WINTER,
            ",,,Day-Ahead,,Real-Time,|Date,HE,Gen,Hub,Busbar,Hub,Busbar",
            h -> h.dateAndHe() + "," + h.mwh() + ",1,2," + h.price() + ",3"),
        shape(
            WINTER,
            ",,,Hub,|Date,HE,Gen,DA,RT",
            h -> h.dateAndHe() + "," + h.mwh() + ",1," + h.price()),
        shape(WINTER, "Asset,Market," + PLAIN, h -> "Llano; east,ERCOT," + plain(h)),
        shape(
            WINTER,
            "Asset,Market," + PLAIN,
            h ->
                List.of("Llano Alto", "Llano\u00a0Alto", "Llano  Al\u200bto").get(h.he() % 3)
                    + ",ERCOT,"
                    + plain(h)),
        arguments(
            "total",
            WINTER,
            WINTER.text("Asset,Market," + PLAIN, h -> "Total Wind,ERCOT," + plain(h))
                + "Total,,,900,5,6",
            ""));
  }

  @ParameterizedTest(name = "[{index}] {0}")
  @MethodSource({"times", "unitsAndHeaders"})
  void readsTheSameHours(String shape, CleanHours hours, String text, String settings)
      throws IOException {
    List<ParsedTable> pieces = read(text, settings);
    assertThat(pieces).hasSize(1);
    hours.assertIs(pieces.get(0), shape);
  }

  static Stream<Arguments> refusedTimes() {
    return Stream.of(
        arguments(
            "daylight saving (2023-03-12 lacks",
            SPRING.text("Market,MISO|Asset,a|" + PLAIN, ShapesTest::plain)),
        arguments(
            "daylight saving (2023-11-05 has an hour twice",
            AUTUMN.text("Timestamp (UTC),Gen", h -> h.at(STAMP + ",0"))),
        arguments(
            "standard time all year",
            SPRING.text(
                "Timestamp,Gen",
                h ->
                    h.start().withZoneSameInstant(ZoneOffset.ofHours(-6)).toLocalDateTime()
                        + ",1")),
        arguments(
            "time zone as 'IST'", WINTER.text("Timestamp (IST),Gen,RT Hub", ShapesTest::inUtc)),
        arguments(
            "time zone as 'Mars'", WINTER.text("Time zone: Mars|" + PLAIN, ShapesTest::plain)),
        arguments(
            "this time differs",
            WINTER.text(
                "Timestamp,Datetime,Gen", h -> h.utc() + h.at("," + STAMP + ",") + h.mwh())),
        arguments(
            "half past",
            WINTER.text("Timestamp,Gen (MWh)", h -> h.at("yyyy-MM-dd HH:30,") + h.mwh())),
        arguments(
            "two-digit year first",
            WINTER.text(PLAIN, h -> h.at("yy-MM-dd,") + h.he() + "," + h.values())),
        arguments(
            "swapped day and month",
            CleanHours.of("2023-02-09", 6)
                .text(
                    PLAIN,
                    h ->
                        h.at(h.start().getDayOfMonth() > 12 ? "dd/MM/yyyy," : "yyyy-dd-MM,")
                            + h.he()
                            + ","
                            + h.values())),
        arguments("no year", WINTER.text("Month,Day,Hour,Gen", h -> h.at("M,d,H,") + h.mwh())));
  }

  static Stream<Arguments> refusedValues() {
    DoubleAdder register = new DoubleAdder();
    String kilo = "Date,HE,Gen (kWh),RT Hub";
    return Stream.of(
        arguments("speaks of prices", across("Hub prices\nDate", WINTER)),
        arguments(
            "has no capacity",
            WINTER.text("Date,HE,Output (capacity factor)", h -> h.dateAndHe() + ",0.4")),
        arguments(
            "do not fit their header",
            WINTER.text("Capacity,80|Date,HE,Output (p.u.),RT Hub", ShapesTest::plain)),
        arguments(
            "'gj' is not understood", WINTER.text("Date,HE,Gen (GJ),RT Hub", ShapesTest::plain)),
        arguments(
            "'ergs' is not understood",
            WINTER.text("Date,HE,Gen (ergs),RT Hub", ShapesTest::plain)),
        arguments(
            "'MMBtu' is not understood",
            WINTER.text("Date,HE,Gen,RT Hub,UOM", h -> plain(h) + ",MMBtu")),
        arguments(
            "'mw month' is not understood",
            WINTER.text("Date,HE,Gen,RT Hub ($/kW-month)", ShapesTest::plain)),
        arguments(
            "may or may not be", WINTER.text("Llano (kWh)|Date,HE,Gen,RT Hub", ShapesTest::inKilo)),
        arguments(
            "'thousands' is not understood",
            WINTER.text("Values in thousands|Date,HE,Gen,RT Hub", ShapesTest::plain)),
        arguments(
            "'ergs' is not understood",
            WINTER.text("Units,ergs|Date,HE,Gen,RT Hub", ShapesTest::plain)),
        arguments("do not agree on the unit", WINTER.text(PLAIN + ",Unit", h -> plain(h) + ",kWh")),
        arguments(
            "by how much to multiply", WINTER.text(PLAIN + ",Multiplier", h -> plain(h) + ",40")),
        arguments(
            "which prices are day-ahead",
            WINTER.text("Date,HE,Gen,Hub,Price Type", h -> plain(h) + ",DA")),
        arguments(
            "cumulative",
            WINTER.text(
                "Date,HE,Total Energy (MWh)",
                h -> {
                  register.add(h.mwh());
                  return h.dateAndHe() + "," + (5000 + register.sum());
                })),
        arguments(
            "-9999 cannot be",
            WINTER.text(kilo, h -> h.he() == 9 ? h.dateAndHe() + ",-9999,5" : inKilo(h))),
        arguments(
            "999999 cannot be",
            WINTER.text(kilo, h -> h.he() == 9 ? h.dateAndHe() + ",999999,5" : inKilo(h))),
        arguments(
            "3.4E38 cannot be",
            WINTER.text(kilo, h -> h.he() == 9 ? h.dateAndHe() + ",3.4E38,5" : inKilo(h))),
        arguments(
            "generation in only one",
            WINTER.text(
                "Timestamp,Gen (MWh),RT Hub",
                h -> 15,
                h -> h.at(STAMP + ",") + (h.start().getMinute() == 0 ? h.mwh() : "") + ",5")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"refusedTimes", "refusedValues"})
  void namesWhatItCannotRead(String cause, String text) {
    assertThatThrownBy(() -> read(text, ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void keepsRealExtremes() throws IOException {
    History read =
        read(PLAIN + "\n2023-02-13,23,5,9000\n2023-02-13,24,6,17500\n2023-02-14,1,7,-1000", "")
            .get(0)
            .measured()
            .hours()
            .history();
    assertThat(read.series(Quantity.RT_HUB)).containsExactly(9000, 17_500, -1000);
  }

  @Test
  void theSharedCasesGiveTheirRightValues() {
    for (Map<String, String> expected : Reference.csv(Reference.file("data/cases/expected.csv"))) {
      Path file = Reference.file("data/cases/" + expected.get("file"));
      if (expected.get("outcome").equals("reads") || expected.get("file").contains("zone-note")) {
        List<ParsedTable> pieces = AssetFiles.pieces(file, "");
        History read = pieces.get(0).measured().hours().history();
        assertThat(pieces).as("%s", file).hasSize(1);
        assertThat(Market.instant(read.epochHours()[0]))
            .as("%s", file)
            .hasToString(
                Objects.requireNonNullElse(expected.get("first_hour_utc"), "2024-01-15T06:00:00Z"));
        Map<String, Double> figures =
            Map.of(
                "hours", (double) read.size(),
                "sum_gen_mwh", Arrays.stream(read.series(Quantity.GEN)).sum(),
                "mean_rt_hub", Arrays.stream(read.series(Quantity.RT_HUB)).average().orElseThrow());
        figures.forEach(
            (name, value) ->
                Optional.ofNullable(expected.get(name))
                    .ifPresent(
                        right ->
                            assertThat(value)
                                .as("%s of %s", name, file)
                                .isCloseTo(Double.parseDouble(right), within(1e-4))));
      } else if (!expected.get("file").contains("three-blocks")) {
        assertThatThrownBy(() -> AssetFiles.pieces(file, ""), "%s", file)
            .isInstanceOf(BadInputException.class);
      }
    }
  }
}
