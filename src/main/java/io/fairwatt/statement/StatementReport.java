package io.fairwatt.statement;

import static io.fairwatt.report.parts.Pages.format;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.fairwatt.model.book.ContractPayoff;
import io.fairwatt.model.book.ContractWords;
import io.fairwatt.model.book.Metering;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The page and the workbook that go to a counterparty. The workbook's sums are formulas on its
 * annex.
 */
final class StatementReport {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm xxx", Locale.ROOT);

  /** A run of one contract's missing hours. The end is that of its last hour. */
  private record Gap(String contract, Instant start, Instant end) {}

  private final String counterparty;
  private final YearMonth month;
  private final List<StatementLine> lines;
  private final List<StatementLine> own;
  private final List<IssuedIntervalRow> settled;
  private final List<Gap> gaps = new ArrayList<>();
  private final Map<String, ZoneId> zones;

  /** The annex is in the order of contract and time. */
  StatementReport(
      String counterparty,
      YearMonth month,
      List<StatementLine> lines,
      List<IssuedIntervalRow> annex) {
    this.counterparty = counterparty;
    this.month = month;
    this.lines = lines.stream().sorted(Comparator.comparing(StatementLine::isCorrection)).toList();
    own = lines.stream().filter(line -> !line.isCorrection()).toList();
    settled = annex.stream().filter(row -> !row.isMissing()).toList();
    zones =
        own.stream().collect(toMap(StatementLine::contract, line -> ZoneId.of(line.timeZone())));
    annex.stream().filter(IssuedIntervalRow::isMissing).forEach(this::addGap);
  }

  /** A draft says so, since it is not stored and may change. */
  Report report(boolean draft) {
    String title =
        (draft ? "Draft statement for " : "Statement for ")
            + counterparty
            + ", "
            + month.getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH)
            + " "
            + month.getYear();
    List<ReportPart> page = new ArrayList<>();
    totals().forEach(total -> page.add(Text.answer(total)));
    page.add(amounts());
    page.add(
        Text.note(
            (draft ? "Drafted on " : "Issued on ")
                + lines.get(0).issuedOn()
                + ". A positive net is payable to us. The seller gets the fixed leg and the certificates, and pays the floating leg. A floor or a collar pays only the part that its terms say."
                + " A correction is the change in a month that was already stated. The workbook's annex has every interval."));
    Report report = new Report(title).forOthers().lead(page.toArray(ReportPart[]::new));
    if (!gaps.isEmpty()) {
      page.add(missing());
    }
    page.add(
        Grid.of("Terms", own)
            .text("Contract", StatementLine::contract)
            .text("Plant", StatementLine::asset)
            .text("In words", StatementReport::words)
            .build());
    report
        .section(title, page)
        .sheet("Statement", amounts())
        .sheet("Annex", annex())
        .sheet("Totals", totalsSheet());
    return gaps.isEmpty() ? report : report.sheet("Missing", missing());
  }

  /** A sentence for each currency. */
  private List<String> totals() {
    return nets().entrySet().stream()
        .map(
            net ->
                (net.getValue() < 0 ? "We owe " + counterparty : counterparty + " owes us")
                    + " "
                    + (net.getKey() + " ").stripLeading()
                    + Format.PRICE.show(Math.abs(net.getValue()))
                    + ".")
        .toList();
  }

  private SortedMap<String, Double> nets() {
    return lines.stream()
        .collect(
            groupingBy(
                StatementReport::currency,
                TreeMap::new,
                Collectors.summingDouble(line -> line.amounts().net())));
  }

  private Grid totalsSheet() {
    return Grid.of("The net of all rows", List.copyOf(nets().entrySet()))
        .text("Currency", Map.Entry::getKey)
        .formula(
            "Net to us",
            Format.PRICE,
            Map.Entry::getValue,
            row ->
                nets().size() == 1
                    ? format("SUM(Statement!H2:H%d)", lines.size() + 1)
                    : format(
                        "SUMIF(Statement!C2:C%1$d,A%2$d,Statement!H2:H%1$d)",
                        lines.size() + 1, row + 2))
        .build();
  }

  private Grid amounts() {
    return Grid.of("Amounts", lines)
        .text("Contract", StatementLine::contract)
        .text(
            "Month",
            line -> YearMonth.from(line.month()) + (line.isCorrection() ? ", correction" : ""))
        .text("Currency", StatementReport::currency)
        .formula(
            "Volume (MWh)",
            Format.THOUSANDTHS,
            line -> line.amounts().mwh(),
            row -> sum(row, "D", lines.get(row).amounts().mwh()))
        .formula(
            "Fixed leg",
            Format.PRICE,
            line -> line.amounts().fixedLeg(),
            row -> sum(row, "F", lines.get(row).amounts().fixedLeg()))
        .formula(
            "Floating leg",
            Format.PRICE,
            line -> line.amounts().floatingLeg(),
            row -> sum(row, "J", lines.get(row).amounts().floatingLeg()))
        .formula(
            "Certificates", Format.PRICE, line -> line.amounts().certificates(), this::certificates)
        .formula("Net to us", Format.PRICE, line -> line.amounts().net(), this::net)
        .build();
  }

  /**
   * The sum of a contract's rows in a column of the annex. A correction has no annex, and shows its
   * figure.
   */
  private String sum(int row, String column, double figure) {
    StatementLine line = lines.get(row);
    IntSummaryStatistics range =
        IntStream.range(0, settled.size())
            .filter(at -> settled.get(at).contract().equals(line.contract()))
            .summaryStatistics();
    return line.isCorrection() || range.getCount() == 0
        ? Format.plain(figure)
        : "SUM(Annex!" + column + (range.getMin() + 2) + ":" + column + (range.getMax() + 2) + ")";
  }

  private String certificates(int row) {
    StatementLine line = lines.get(row);
    return line.isCorrection()
        ? Format.plain(line.amounts().certificates())
        : "D" + (row + 2) + "*" + Format.plain(line.terms().contract().paidPerCertificate());
  }

  private String net(int row) {
    StatementLine line = lines.get(row);
    if (line.isCorrection()) {
      return Format.plain(line.amounts().net());
    }
    PowerContract contract = line.terms().contract();
    String toSeller =
        contract.payoff() instanceof ContractPayoff.Collar collar
            ? floor(collar.floor()) + "-IF(D#>0,MAX(0,F#-" + Format.plain(collar.cap()) + "*D#),0)"
            : contract.payoff() instanceof ContractPayoff.Floor floor ? floor(floor) : "E#-F#+G#";
    return ("ROUND(" + contract.side().sign() + "*(" + toSeller + "),2)")
        .replace("#", String.valueOf(row + 2));
  }

  private static String floor(ContractPayoff.Floor floor) {
    return "IF(D#>0,MAX(0,E#-F#),0)-(" + Format.plain(floor.premium()) + ")*D#";
  }

  private Grid annex() {
    return Grid.of("Every interval, by its local start", settled)
        .text("Contract", IssuedIntervalRow::contract)
        .text("Start", row -> local(row.contract(), row.interval().start()))
        .number("Minutes", Format.PLAIN, row -> row.interval().minutes())
        .number("Fixed volume (MWh)", Format.THOUSANDTHS, row -> row.interval().fixedMwh())
        .number("Strike", Format.PRICE, row -> row.interval().strike())
        .formula(
            "Fixed leg",
            Format.PRICE,
            row -> row.interval().fixedMwh() * row.interval().strike(),
            row -> format("D%d*E%1$d", row + 2))
        .number("Floating volume (MWh)", Format.THOUSANDTHS, row -> row.interval().floatingMwh())
        .number("Market price", Format.PRICE, row -> row.interval().price())
        .number("Floating price", Format.PRICE, row -> row.interval().floatingPrice())
        .formula(
            "Floating leg",
            Format.PRICE,
            row -> row.interval().floatingMwh() * row.interval().floatingPrice(),
            row -> format("G%d*I%1$d", row + 2))
        .build();
  }

  private Grid missing() {
    return Grid.of("Hours that lack a meter value or a price, and are not settled", gaps)
        .text("Contract", Gap::contract)
        .text("From", gap -> local(gap.contract, gap.start))
        .text("To", gap -> local(gap.contract, gap.end))
        .number(
            "Hours", Format.WHOLE, gap -> (double) Duration.between(gap.start, gap.end).toHours())
        .build();
  }

  private void addGap(IssuedIntervalRow hour) {
    Instant start = hour.interval().start();
    Gap last = gaps.isEmpty() ? null : gaps.get(gaps.size() - 1);
    boolean continues =
        last != null && last.contract.equals(hour.contract()) && last.end.equals(start);
    gaps.add(
        new Gap(
            hour.contract(),
            continues ? gaps.remove(gaps.size() - 1).start : start,
            start.plus(Duration.ofHours(1))));
  }

  private String local(String contract, Instant time) {
    return TIME.format(time.atZone(requireNonNull(zones.get(contract))));
  }

  private static String words(StatementLine line) {
    // Whatever the terms leave open, a past month settles on the meter.
    TermSheet terms = line.terms();
    String strike =
        terms.strike().strikeSchedule() == null
            ? " The strike is " + Format.plain(terms.strike().strike()) + " at the start."
            : "";
    return ContractWords.of(terms, Metering.METERED) + strike;
  }

  private static String currency(StatementLine line) {
    return Objects.requireNonNullElse(line.currency(), "");
  }
}
