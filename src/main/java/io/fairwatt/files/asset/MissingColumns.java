package io.fairwatt.files.asset;

import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.time.TimeColumn;
import io.fairwatt.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Says what a table of dated rows lacks to be a history or a curve, and which columns could be it.
 */
final class MissingColumns {
  private MissingColumns() {}

  static boolean isDated(TableReader reader, TableRow row) {
    return !reader.isTotalOrFootnote(row)
        && IntStream.range(0, row.width())
            .anyMatch(column -> reader.parseTime(row, column).isPresent());
  }

  static BadInputException of(
      TableReader reader, InputFile.Use use, Map<Field, String> userHeaders) {
    Header header =
        Header.find(
                reader,
                row ->
                    !row.sample().isEmpty()
                        && row.row().filled() > 1
                        && !isDated(reader, row.row())
                        && isDated(reader, row.sample().get(0)))
            .orElse(null);
    if (header == null) {
      return BadInputException.of("%s has no header above its dated rows.", reader.table());
    }
    TableRow first = header.sample().get(0);
    List<String> dates = headers(header, column -> reader.parseTime(first, column).isPresent());
    List<String> numbers =
        headers(
            header,
            column ->
                reader.isNumber(first, column)
                    && reader.parseTime(first, column).isEmpty()
                    && header.field(column).isEmpty());
    Map<Field, List<Integer>> found = header.fields(userHeaders);
    List<String> missing = new ArrayList<>();
    List<String> advice = List.of("");
    if (use == InputFile.Use.FORWARDS
        ? !found.containsKey(Field.FORWARD_MONTH) && !header.has("month")
        : !TimeColumn.fits(found)) {
      missing.add(use == InputFile.Use.FORWARDS ? "the month of delivery" : "the time");
      advice = with(advice, use == InputFile.Use.FORWARDS ? "forward-month" : "timestamp", dates);
    }
    if (use == InputFile.Use.FORWARDS
        ? ForwardColumns.single(header, found) < 0
        : !found.containsKey(Field.GEN)) {
      missing.add(use == InputFile.Use.FORWARDS ? "the price" : "generation or prices");
      advice = with(advice, use == InputFile.Use.FORWARDS ? "forward-price" : "gen", numbers);
    }
    return reader
        .fault(
            header.row(),
            "no header is known as that of %s. Name the column in ingest.columns",
            missing.isEmpty() ? "a history or forwards" : String.join(", nor of ", missing))
        .advising(missing.isEmpty() ? List.of() : advice);
  }

  private static List<String> headers(Header header, IntPredicate holds) {
    return IntStream.range(0, header.width())
        .filter(holds)
        .mapToObj(header::text)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** Each piece of advice, with each header for one more field. */
  private static List<String> with(List<String> advice, String field, List<String> headers) {
    return advice.stream()
        .flatMap(
            start ->
                headers.stream()
                    .map(
                        header ->
                            (start.isEmpty() ? "" : start + ", ")
                                + BadInputException.setting("ingest.columns." + field, header)))
        .toList();
  }
}
