package io.fairwatt.files.table;

import static java.util.Comparator.comparingInt;

import io.fairwatt.model.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column's numbers, converted to MWh, MW, m/s or money per MWh. The unit may stand in the
 * header, a note above it, a column of units or a cell's format. It is applied or refused, and
 * never ignored.
 */
public final class NumberColumn {
  private final Header header;
  private final TableReader reader;
  private final int column;
  private final Dimension dimension;
  private final Unit defaultUnit;
  private final Optional<Unit> stated;
  private final int unitColumn;

  /** What a price is divided by before it is held against the limits, which are in dollars. */
  private final double scale;

  private final Map<String, Optional<Unit>> known = new HashMap<>();
  private @Nullable Unit first;

  private NumberColumn(Header header, int column, Dimension dimension, Unit defaultUnit) {
    this.header = header;
    this.column = column;
    this.dimension = dimension;
    this.defaultUnit = defaultUnit;
    reader = header.reader();
    unitColumn = column < 0 ? -1 : findUnitColumn();
    scale =
        !dimension.isPrice()
            ? 1
            : Currencies.in(
                    header.text(column)
                        + " "
                        + header.first(unitColumn).map(row -> row.text(unitColumn)).orElse(""))
                .filter(code -> !code.equals("$"))
                .map(Currencies::scale)
                .orElse(reader.options().priceScale());
    stated = column < 0 ? Optional.empty() : inHeader().or(this::inNotes);
    if (stated.isEmpty()
        && unitColumn < 0
        && defaultUnit.equals(Unit.UNSTATED)
        && dimension != Dimension.PUBLISHED_PRICE) {
      UnitText.unknownRemark(header.text(column), dimension)
          .ifPresent(remark -> refuse(header.row(), column, remark));
    }
  }

  public static NumberColumn of(Header header, String name, Dimension dimension) {
    return of(header, header.column(name), dimension, Unit.UNSTATED);
  }

  /**
   * Reads a column by its index, where -1 is always empty.
   *
   * @param defaultUnit the unit where the table states none
   */
  public static NumberColumn of(Header header, int column, Dimension dimension, Unit defaultUnit) {
    return new NumberColumn(header, column, dimension, defaultUnit);
  }

  public int column() {
    return column;
  }

  /** The column that gives this one's unit, or -1. */
  public int unitColumn() {
    return unitColumn;
  }

  /** The unit of the first value read. Later units may differ in scale, but not in kind. */
  public Unit unit() {
    return first != null ? first : stated.orElse(defaultUnit);
  }

  /** The column's header, and how its numbers are taken. */
  public String describe() {
    return "'" + header.text(column) + "' (" + unit().describe() + ")";
  }

  /** A row's converted value, or NaN if it is missing. */
  public double read(TableRow row) {
    double written = reader.number(row, column);
    if (Double.isNaN(written)) {
      return written;
    }
    Unit unit =
        unitColumn < 0 && row.format(column) == null ? stated.orElse(defaultUnit) : unitOf(row);
    if (first == null) {
      first = unit;
    } else if (first.kind() != unit.kind() && written != 0 && !dimension.isPrice()) {
      throw reader.fault(row, column, "this value has another kind of unit than those above it");
    }
    double value = unit.convert(written);
    if (!dimension.isPossible(written, value / scale)) {
      throw impossibleValue(row.number(), row.text(column));
    }
    return value;
  }

  public double require(TableRow row) {
    reader.requiredNumber(row, column);
    return read(row);
  }

  /** The error for a value that can only be a code for "missing", or an overflow. */
  public BadInputException impossibleValue(int rowNumber, String written) {
    return reader
        .fault(
            rowNumber,
            column,
            "%s cannot be a real value. If it is a code for 'missing', list it in ingest.missing-values",
            CellException.shorten(written))
        .advising(
            "ingest.missing-values",
            Stream.concat(reader.options().missingValues().stream(), Stream.of(written)).toList());
  }

  private Unit unitOf(TableRow row) {
    Optional<Unit> ofRow =
        unitColumn < 0
            ? stated
            : agree(row, stated, checkedUnit(row, unitColumn, row.text(unitColumn), true));
    String format = row.format(column);

    Optional<Unit> shown =
        format == null ? Optional.empty() : checkedUnit(row, column, format, false);
    if (shown.equals(Optional.of(Unit.PERCENT))
        && ofRow.orElse(Unit.FRACTION).kind() == Unit.UnitKind.SHARE) {
      // A workbook stores 12% as 0.12.
      return Unit.FRACTION;
    }
    return agree(row, ofRow, shown).orElse(defaultUnit);
  }

  private Optional<Unit> agree(TableRow row, Optional<Unit> one, Optional<Unit> other) {
    if (one.isPresent() && other.isPresent() && !one.equals(other)) {
      throw reader.fault(
          row,
          column,
          "the header, the unit column and the cell's format do not agree on the unit ('%s')",
          Objects.requireNonNullElse(row.format(column), row.text(unitColumn)));
    }
    return one.or(() -> other);
  }

  private Optional<Unit> checkedUnit(TableRow row, int place, String text, boolean mustBeUnit) {
    return known.computeIfAbsent(
        text,
        unused -> {
          UnitText.unsupported(text, dimension).ifPresent(words -> refuse(row, place, text));
          Optional<Unit> unit = dimension.unitIn(text);
          boolean says =
              mustBeUnit
                  ? !text.isEmpty() || stated.isEmpty()
                  : UnitText.unknownRemark("(" + text + ")", dimension).isPresent();
          if (unit.isEmpty() && says && Currencies.in(text).isEmpty()) {
            refuse(row, place, text);
          }
          return unit;
        });
  }

  private Optional<Unit> inHeader() {
    String text = header.text(column);
    if (dimension == Dimension.PUBLISHED_PRICE) {
      // An operator may call its prices MW, or name a zone in their header.
      text = text.replaceFirst("^[^(\\[]*", "");
    }
    // Outside brackets, a number or a letter belongs to a name such as "Meter 100".
    text = text.replaceAll("\\b([1-9]\\d*|K)\\b(?![^(\\[]*[)\\]])", "");
    UnitText.unsupported(text, dimension).ifPresent(words -> refuse(header.row(), column, words));
    return dimension.unitIn(text);
  }

  /**
   * The unit that a note gives for this column by name, or else for all the table's values of its
   * kind.
   */
  private Optional<Unit> inNotes() {
    Optional<Unit> own =
        header
            .noteOn(column)
            .filter(UnitText::isUnit)
            .flatMap(note -> checkedUnit(header.row(), column, note, true));
    // A note on the table's values is not about the plant's capacity.
    if (own.isPresent()
        || header.says(column, "capacity|nameplate") != header.says(column, "factor")) {
      return own;
    }
    List<Unit> units =
        header.notes(column).stream()
            .flatMap(note -> UnitText.statedIn(note, dimension).stream())
            .flatMap(unit -> checkedUnit(header.row(), column, unit, true).stream())
            .distinct()
            .toList();
    if (units.size() > 1
        || (units.isEmpty()
            && header.notes(column).stream()
                .anyMatch(note -> UnitText.endsInUnit(note, dimension)))) {
      throw reader.fault(
          header.row(),
          column,
          "a note above names a unit, which may or may not be this column's. Put the right one in its header");
    }
    return units.stream().findFirst();
  }

  /** The nearest column whose cells are units of this kind, on the right if there is a choice. */
  private int findUnitColumn() {
    return header.unitColumns().stream()
        .filter(
            other ->
                header
                    .first(other)
                    .filter(row -> UnitText.isMoney(row.text(other)) == dimension.isPrice())
                    .isPresent())
        .filter(
            other ->
                dimension != Dimension.SPEED
                    && header.says(column, "capacity") == header.says(other, "capacity"))
        .filter(
            other ->
                other == column + 1
                    || dimension.unitIn(header.text(column)).isEmpty()
                    || header.unitColumns().size() == 1)
        .min(
            comparingInt(
                other -> other > column ? other - column : header.width() + column - other))
        .orElse(-1);
  }

  private void refuse(TableRow row, int place, String words) {
    throw reader.fault(
        row,
        place,
        "'%s' is not understood as a unit of %s. Convert the values to a unit such as %s, and put that in the header",
        CellException.shorten(words),
        dimension.isPrice() ? "price" : "this column",
        dimension.examples());
  }
}
