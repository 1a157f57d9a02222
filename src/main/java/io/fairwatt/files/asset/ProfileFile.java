package io.fairwatt.files.asset;

import static java.util.Comparator.comparingInt;

import io.fairwatt.files.table.Dimension;
import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.table.Unit;
import io.fairwatt.files.time.Clock;
import io.fairwatt.files.time.HourlyReadings;
import io.fairwatt.files.time.Readings;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the typical year of a plant that is not yet built. */
public final class ProfileFile {
  public static final int HOURS = 8760;

  /** PVWatts' and PVsyst's headers for what reaches the grid. */
  private static final String KNOWN = "ac system output|e_grid";

  private static final Pattern NINJA_CAPACITY_KW = Pattern.compile("\"+capacity\"+: *\"*([\\d.]+)");

  /**
   * A year's output by the hour, from 1 January on the market's standard time, without a leap day.
   *
   * @param values in MWh, or shares of capacity; the plant's own consumption at night is negative
   * @param nominalMw the capacity that they are for: 1 for shares, and null where the file does not
   *     say
   */
  public record Profile(double[] values, boolean shares, @Nullable Double nominalMw) {
    /** The output in MWh, scaled to a capacity if one is given. */
    public double[] mwh(@Nullable Double capacityMw, String place, Consumer<Warning> warn) {
      if (capacityMw == null && shares) {
        throw BadInputException.of(
            "%s holds shares of capacity, and the asset has no capacity-mw.", place);
      }
      double highest = Arrays.stream(values).max().orElseThrow();
      if (capacityMw != null && nominalMw == null) {
        warn.accept(
            Warning.of(
                "%s names no capacity, so its highest hour of %.3f MW is scaled to capacity-mw. Leave that out to take it as it is.",
                place, highest));
      }
      double factor =
          capacityMw == null ? 1 : capacityMw / Objects.requireNonNullElse(nominalMw, highest);
      return Arrays.stream(values).map(value -> value * factor).toArray();
    }
  }

  private ProfileFile() {}

  /** Whether a table comes from PVWatts, PVsyst or renewables.ninja. */
  public static boolean fits(TableReader reader) {
    return Header.find(reader, header -> header.has(KNOWN)).isPresent()
        || reader.head().stream()
            .limit(1)
            .anyMatch(row -> Headers.mentions(row.line(), "renewables ninja"));
  }

  /** Reads a profile. Its times are the zone's standard time, unless the table names a zone. */
  public static Profile read(
      TableReader reader, ZoneId zone, Unit otherwise, Consumer<Warning> warn) {
    ZoneOffset standard = standardTime(zone);
    Header header = Header.find(reader, row -> output(row) >= 0).orElse(null);
    if (header == null) {
      return profile(
          reader,
          Arrays.stream(bareValues(reader)).map(otherwise::convert).toArray(),
          otherwise,
          null);
    }
    NumberColumn output =
        NumberColumn.of(header, output(header), Dimension.OUTPUT_OR_SHARE, otherwise);
    double[] values;
    if (header.fields(Map.of()).keySet().stream()
            .anyMatch(Set.of(Field.DATE, Field.TIMESTAMP)::contains)
        || header.columns("time").stream()
            .anyMatch(
                time ->
                    header.first(time).flatMap(row -> reader.parseTime(row, time)).isPresent())) {
      HourlyReadings hourly =
          Readings.ofAnyYear(header, List.of(output))
              .hours(new Clock(standard, null, Clock.Convention.AUTO, 0), warn);
      values =
          byHourOfYear(
              reader,
              hourly.epochHours(),
              output.unit().kind() == Unit.UnitKind.ENERGY ? hourly.sums(0) : hourly.means(0),
              standard);
    } else {
      DoubleStream.Builder rows = DoubleStream.builder();
      reader.forEach(
          row -> !reader.isTotalOrFootnote(row) || row.cell(output.column()) == null,
          row -> rows.add(output.require(row)));
      values = rows.build().toArray();
    }
    reader.recordFinding("gen", output.describe());
    return profile(reader, values, output.unit(), nominalMw(header));
  }

  /** Reads the profile of the asset under which the settings list the file. */
  static ParsedTable parse(
      TableReader reader, InputFile source, AssetOptions options, AssetNaming naming) {
    TableRef table = reader.table();
    AssetSpec asset = naming.complete(AssetSpec.UNKNOWN.named(source.asset()), table);
    List<Warning> warnings = new ArrayList<>();
    double[] mwh =
        read(
                reader,
                naming.market(asset, table).zone(),
                options.generationUnit(),
                table.asSubjectOf(warnings::add))
            .mwh(naming.capacityMw(asset), table.toString(), warnings::add);
    double night =
        IntStream.range(0, HOURS)
            .filter(hour -> History.isNightHourEnding(hour % 24 + 1))
            .mapToDouble(hour -> Math.max(0, mwh[hour]))
            .sum();
    return new ParsedTable(
        new ParsedTable.Metadata(
            table,
            asset.asTypicalYear(),
            HOURS,
            null,
            ParsedTable.byNights(night, Arrays.stream(mwh).sum()),
            0,
            Map.of(),
            warnings,
            ""),
        null,
        List.of(),
        mwh);
  }

  private static int output(Header header) {
    List<Integer> named = header.fields(Map.of()).getOrDefault(Field.GEN, List.of());
    // Any header will do above a single column.
    int column =
        header.has(KNOWN)
            ? header.column(KNOWN)
            : named.size() == 1 ? named.get(0) : header.width() == 1 ? 0 : -1;
    TableReader reader = header.reader();
    boolean aboveValues =
        header.sample().stream()
            .limit(1)
            .anyMatch(row -> reader.isNumber(row, column) && row.width() <= header.width());
    return aboveValues && !reader.isNumber(header.row(), column) ? column : -1;
  }

  private static double[] bareValues(TableReader reader) {
    DoubleStream.Builder values = DoubleStream.builder();
    reader.forEach(
        row -> true,
        row -> {
          if (row.filled() > 1) {
            throw reader.fault(
                row,
                "a profile needs one column of values, or a header such as Generation (kW) over them");
          }
          double value = reader.requiredNumber(row, 0);
          if (value <= -999) {
            throw reader.isNot(row, 0, "a plant's output");
          }
          values.add(value);
        });
    return values.build().toArray();
  }

  private static double[] byHourOfYear(
      TableReader reader, int[] epochHours, double[] values, ZoneOffset standard) {
    double[] year = new double[HOURS];
    Arrays.fill(year, Double.NaN);
    for (int i = 0; i < epochHours.length; i++) {
      LocalDateTime start =
          LocalDateTime.ofInstant(Market.instant(epochHours[i]).plusSeconds(3599), standard);
      if (start.getMonthValue() != 2 || start.getDayOfMonth() != 29) {
        if (!Double.isNaN(year[hourOfYear(start)])) {
          throw BadInputException.of(
              "%s has more than one year. Give it as a history, not a profile.", reader.table());
        }
        year[hourOfYear(start)] = values[i];
      }
    }
    return Arrays.stream(year).filter(value -> !Double.isNaN(value)).toArray();
  }

  /** A profile's output in these hours of a market. */
  static double[] laidOver(double[] mwh, Market market, int[] epochHours) {
    ZoneOffset standard = standardTime(market.zone());
    return Arrays.stream(epochHours)
        .mapToDouble(hour -> mwh[hourOfYear(LocalDateTime.ofInstant(market.start(hour), standard))])
        .toArray();
  }

  private static ZoneOffset standardTime(ZoneId zone) {
    ZoneRules rules = zone.getRules();
    // The lesser of winter and summer, because Ireland's law calls its summer time standard.
    return Stream.of("2020-01-01T00:00:00Z", "2020-07-01T00:00:00Z")
        .map(Instant::parse)
        .map(rules::getOffset)
        .min(comparingInt(ZoneOffset::getTotalSeconds))
        .orElseThrow();
  }

  /** The hour of the year, from 0. A leap day takes the hours of 28 February. */
  private static int hourOfYear(LocalDateTime standardTime) {
    return 24 * (standardTime.withYear(2001).getDayOfYear() - 1) + standardTime.getHour();
  }

  private static Profile profile(
      TableReader reader, double[] read, Unit unit, @Nullable Double nominalMw) {
    int leapDay = 24 * (31 + 28);
    double[] values =
        read.length == HOURS + 24
            ? IntStream.range(0, HOURS)
                .mapToDouble(hour -> read[hour < leapDay ? hour : hour + 24])
                .toArray()
            : read;
    double highest = Arrays.stream(values).max().orElse(0);
    if (values.length != HOURS || highest <= 0) {
      throw BadInputException.of(
          "%s has %,d hours with a value%s, but a profile needs all 8,760 of a year.",
          reader.table(), values.length, highest <= 0 ? " and no output" : "");
    }
    boolean shares =
        unit.kind() == Unit.UnitKind.SHARE || (unit.equals(Unit.UNSTATED) && highest <= 1);
    if (shares && highest > 1.5) {
      throw BadInputException.of(
          "%s is headed as shares of capacity, but its values reach %.1f times that.",
          reader.table(), highest);
    }
    return new Profile(values, shares, shares ? Double.valueOf(1) : nominalMw);
  }

  private static @Nullable Double nominalMw(Header header) {
    for (TableRow note : header.above()) {
      Matcher ninja = NINJA_CAPACITY_KW.matcher(note.line());
      if (ninja.find()) {
        return Double.parseDouble(ninja.group(1)) / 1000;
      }
      if (Headers.key(note.text(0)).matches("dcsystemsize|(nameplate)?capacity")
          && note.filled() == 2) {
        return Unit.ofOutput(note.text(0))
            .orElse(Unit.UNSTATED)
            .convert(header.reader().requiredNumber(note, 1));
      }
    }
    return null;
  }
}
