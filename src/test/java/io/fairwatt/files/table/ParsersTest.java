package io.fairwatt.files.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values written by the JDK's formatters come back as they were. */
class ParsersTest {
  private static final List<String> MONEY =
      List.of(
          "0.00",
          "#,##0.00",
          "$#,##0.00 ;($#,##0.00)",
          "#,##0.00\u00a0€;\u2212#,##0.00\u00a0€",
          "0.00;0.00-",
          "USD 0.00;USD -0.00");
  private static final List<String> DATES =
      List.of(
          "yyyy-MM-dd",
          "yyyy/M/d",
          "d-MMM-yy",
          "MMMM d, yyyy",
          "EEE, d MMM yyyy",
          "dd.MM.yyyy",
          "yyyyMMdd",
          "ddMMMyyyy");
  private static final List<String> HOURS =
      List.of("%d", "%02d:00", "HE%02d", "HE %d", "%d:00:00", "%02d00", "%d.0");

  private static NumberParser numbers(String... sample) {
    ReadOptions options = IngestSettings.readOptions(new Settings(SettingsLoader.defaults()));
    return new NumberParser(options, List.of(new TableRow(1, sample)), ';');
  }

  @Property(seed = "1")
  void numbersRoundTrip(
      @ForAll int cents, @ForAll @IntRange(max = 5) int form, @ForAll boolean german) {
    BigDecimal value = BigDecimal.valueOf(cents, 2);
    String text =
        new DecimalFormat(
                MONEY.get(form),
                DecimalFormatSymbols.getInstance(german ? Locale.GERMANY : Locale.US))
            .format(value);
    assertThat(numbers(text).parse(text)).as(text).isEqualTo(value.doubleValue());
  }

  @Property(seed = "5")
  void plainNumbersHaveTheBitsThatJavaGives(
      @ForAll long digits, @ForAll @IntRange(max = 14) int scale) {
    String text = BigDecimal.valueOf(digits % 100_000_000_000_000L, scale).toPlainString();
    assertThat(numbers("1.5").parse(text)).isEqualTo(Double.parseDouble(text));
  }

  @ParameterizedTest
  @CsvSource({"-,0", "$-,0", "N/A,NaN", "#N/A,NaN", ",NaN", "1.5e3,1500"})
  void tellsZeroFromMissing(String text, double value) {
    assertThat(Double.valueOf(numbers("1.5").parse(text))).isEqualTo(Double.valueOf(value));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#REF!", "12abc", "1.2.3", "1,23", "5%", "1e999", "Infinity", "0x10"})
  void refusesWhatIsNoNumber(String text) {
    assertThatThrownBy(() -> numbers("1.5").parse(text)).isInstanceOf(CellException.class);
  }

  @Property(seed = "2")
  void datesRoundTrip(
      @ForAll @IntRange(max = 36_000) int epochDay, @ForAll @IntRange(max = 7) int form) {
    LocalDate date = LocalDate.ofEpochDay(epochDay);
    String text = DateTimeFormatter.ofPattern(DATES.get(form), Locale.US).format(date);
    assertThat(new DateParser(false, false).parse(text).orElseThrow().date(false))
        .as(text)
        .isEqualTo(date);
    assertThat(new DateParser(false, false).parse(epochDay + 25_569.0).orElseThrow().date(false))
        .isEqualTo(date);
    assertThat(new DateParser(true, false).parse(epochDay + 24_107.0).orElseThrow().date(false))
        .isEqualTo(date);
  }

  @Property(seed = "3")
  void timestampsRoundTrip(
      @ForAll @IntRange(max = 50_000_000) int minutes,
      @ForAll @IntRange(min = -11, max = 11) int offset) {
    var time = Instant.ofEpochSecond(86_400 + 60L * minutes).atOffset(ZoneOffset.ofHours(offset));
    assertThat(new DateParser(false, false).parse(time.toString()))
        .contains(
            new ParsedTime(
                time.getYear(),
                time.getMonthValue(),
                time.getDayOfMonth(),
                false,
                60 * time.getHour() + time.getMinute(),
                60 * offset,
                0,
                null));
  }

  @Property(seed = "4")
  void hoursRoundTrip(
      @ForAll @IntRange(min = 1, max = 25) int hour, @ForAll @IntRange(max = 6) int form) {
    assertThat(
            HourLabel.parse(String.format(Locale.ROOT, HOURS.get(form), hour))
                .orElseThrow()
                .minutes())
        .isEqualTo(60 * hour);
  }

  @ParameterizedTest
  @CsvSource({
    "Jan-26,2026-01,1",
    "2026-03,2026-03,1",
    "01/2026,2026-01,1",
    "Sept 2027,2027-09,1",
    "Q3-26,2026-07,3",
    "2026 Q4,2026-10,3",
    "Cal 28,2028-01,12"
  })
  void readsDeliveryPeriods(String label, YearMonth first, int months) {
    assertThat(Delivery.parse(label)).contains(new Delivery(first, months));
  }
}
