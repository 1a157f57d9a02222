package io.fairwatt.files.table;

import io.fairwatt.model.BadInputException;
import java.io.IOException;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a meter file in AEMO's NEM12 format into a row for each interval. Only the B channels are
 * read, since they hold the energy that is sent to the grid.
 */
final class Nem12Rows implements RowSource.Cursor {
  private static final int VALUE = 3;

  private final TableRef table;
  private final RowSource.Cursor records;
  private final Deque<TableRow> ready = new ArrayDeque<>();

  /** The last day read, which the records after it may still mark as having no data. */
  private final List<TableRow> day = new ArrayList<>();

  private TableRow channel = new TableRow(0, new Object[0]);
  private boolean anyDay;
  private boolean ended;

  Nem12Rows(TableRef table, RowSource.Cursor records) {
    this.table = table;
    this.records = records;
    ready.add(
        new TableRow(
            1, new Object[] {"NMI", "Channel", "Interval start (AEST)", "Generation", "Unit"}));
  }

  static boolean begin(TableRow first) {
    return (first.text(0).equals("100") && first.text(1).equalsIgnoreCase("NEM12"))
        || (first.text(0).equals("200")
            && first.text(4).matches("[A-Z]\\w")
            && first.text(7).matches("(?i)[km]?(wh|varh)"));
  }

  @Override
  public @Nullable TableRow next() throws IOException {
    while (ready.isEmpty() && !ended) {
      TableRow record = records.next();
      if (record == null) {
        ended = true;
        endDay();
        if (!anyDay) {
          throw BadInputException.of(
              "%s has no B channel, which holds the energy that is sent to the grid.", table);
        }
      } else if (!record.isBlank()) {
        read(record);
      }
    }
    return ready.poll();
  }

  private void read(TableRow record) {
    switch (record.text(0)) {
      case "200" -> {
        endDay();
        channel = record;
      }
      case "300" -> {
        endDay();
        readDay(record);
      }
      case "400" -> {
        if (record.text(3).startsWith("N") && !day.isEmpty()) {
          blank(whole(record, 1, day.size()) - 1, whole(record, 2, day.size()));
        }
      }
      case "100", "500", "900" -> endDay();
      default -> throw fault(record, "this is no record of NEM12");
    }
  }

  private void readDay(TableRow record) {
    if (!channel.text(4).matches("[Bb].*")) {
      return;
    }
    int minutes = whole(channel, 8, 60);
    int count = 1440 / minutes;
    String quality = record.text(2 + count);
    if (!quality.matches("[AEFNSV]\\d*")) {
      throw fault(record, "the day must have " + count + " values, and then their quality");
    }
    for (int n = 0; n < count; n++) {
      String start = record.text(1) + " " + LocalTime.MIDNIGHT.plusMinutes((long) n * minutes);
      @Nullable Object[] cells = {
        channel.cell(1), channel.cell(4), start, record.cell(2 + n), channel.cell(7)
      };
      day.add(new TableRow(record.number(), cells));
    }
    blank(0, quality.startsWith("N") ? count : 0);
    anyDay = true;
  }

  /** Intervals of quality N have no data, and are written as zeros. */
  private void blank(int from, int to) {
    for (int n = from; n < to; n++) {
      day.get(n).cells()[VALUE] = null;
    }
  }

  private void endDay() {
    ready.addAll(day);
    day.clear();
  }

  private int whole(TableRow record, int column, int most) {
    int value = record.text(column).matches("\\d{1,4}") ? Integer.parseInt(record.text(column)) : 0;
    if (value < 1 || value > most) {
      throw fault(record, "field " + (column + 1) + " must be a whole number from 1 to " + most);
    }
    return value;
  }

  private BadInputException fault(TableRow record, String problem) {
    return BadInputException.of("%s, row %d: %s.", table, record.number(), problem);
  }
}
