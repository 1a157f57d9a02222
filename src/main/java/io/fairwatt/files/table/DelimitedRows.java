package io.fairwatt.files.table;

import static java.util.Comparator.comparingLong;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import io.fairwatt.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads CSV and other delimited text. The delimiter comes from a {@code sep=} line, or is detected
 * in the first lines.
 */
final class DelimitedRows {
  private static final int SAMPLE = 1 << 16;
  private static final int MAX_COLUMNS = 16_384;

  /** The comma comes last, because it also stands inside numbers. */
  private static final String DELIMITERS = "\t;|,";

  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[^\\n]*\\n");
  private static final Pattern SWALLOWED_ROW =
      Pattern.compile("\\n[^\\n]*\\d[,;\\t|][^\\n]*\\d[,;\\t|]");

  private static final Pattern DATA = Pattern.compile("\\d[-/.:]\\d");
  private static final int HEADER_LINES = 40;

  private final TableRef table;

  private final CsvParser parser;
  private final char delimiter;
  private int number;

  DelimitedRows(TableRef table, InputStream in, String legacyEncoding) throws IOException {
    this.table = table;
    PushbackReader text =
        new PushbackReader(new TextDecoder(in, Charset.forName(legacyEncoding)), SAMPLE);
    char[] buffer = new char[SAMPLE];
    String sample = new String(buffer, 0, org.apache.commons.io.IOUtils.read(text, buffer));
    if (sample.stripTrailing().replaceAll("\0+$", "").indexOf('\0') >= 0) {
      throw BadInputException.of("%s is not a text file or a workbook.", table);
    }
    Matcher declared = SEP_LINE.matcher(sample);
    number = declared.lookingAt() ? 1 : 0;
    delimiter = number == 1 ? declared.group(1).charAt(0) : delimiter(sample);
    text.unread(sample.substring(number == 1 ? declared.end() : 0).toCharArray());
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setReadInputOnSeparateThread(false);
    settings.setInputBufferSize(SAMPLE);
    settings.setMaxColumns(MAX_COLUMNS);
    settings.setMaxCharsPerColumn(ReadOptions.MAX_CELL_CHARACTERS);
    parser = new CsvParser(settings);
    parser.beginParsing(text);
  }

  @Nullable TableRow next() throws IOException {
    String[] texts;
    try {
      texts = parser.parseNext();
    } catch (TextParsingException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof IOException failure) {
          throw failure;
        }
        if (cause instanceof BadInputException bad) {
          throw bad;
        }
      }
      throw BadInputException.of(
          "%s, row %d: the row has a quote that never closes, a cell over the limit of %,d characters, or over %,d columns.",
          table, number + 1, ReadOptions.MAX_CELL_CHARACTERS, MAX_COLUMNS);
    }
    if (texts == null) {
      return null;
    }
    number++;
    @Nullable Object[] cells = new Object[texts.length];
    for (int i = 0; i < texts.length; i++) {
      cells[i] = TableRow.trimmed(texts[i]);
      if (texts[i] != null
          && texts[i].indexOf('\n') >= 0
          && SWALLOWED_ROW.matcher(texts[i]).find()) {
        throw BadInputException.of(
            "%s, row %d: a quote opens and runs on through the next rows. Close or remove it.",
            table, number);
      }
    }
    return new TableRow(number, cells);
  }

  char delimiter() {
    return delimiter;
  }

  static char delimiter(String sample) {
    List<String> lines =
        sample
            .lines()
            .limit(300)
            .map(
                line ->
                    line.replaceAll("\"[^\"]*\"", "x")
                        .replaceAll("^\t+|\t+$|(?<=[,;])\t|\t(?=[,;])", ""))
            .toList();
    long[] counts =
        DELIMITERS
            .chars()
            .mapToLong(c -> lines.stream().filter(line -> line.indexOf(c) >= 0).count())
            .toArray();
    long most = Arrays.stream(counts).max().orElse(0);
    // Of the delimiters that most lines have, take the one that splits the header best: names and
    // numbers may contain another.
    return (char)
        IntStream.range(0, counts.length)
            .filter(i -> 2 * counts[i] > most)
            .map(DELIMITERS::charAt)
            .boxed()
            .max(comparingLong(c -> knownHeaders(lines, (char) c.intValue())))
            .orElse((int) ',')
            .intValue();
  }

  /**
   * Scores a delimiter: 0 if no line of words has it, and else 1 plus the most known headers that
   * it splits a line into.
   */
  private static long knownHeaders(List<String> lines, char delimiter) {
    return lines.stream()
        .filter(line -> line.indexOf(delimiter) >= 0 && !DATA.matcher(line).find())
        .limit(HEADER_LINES)
        .mapToLong(
            line ->
                Stream.of(line.split(Pattern.quote(String.valueOf(delimiter)), 64))
                        .filter(cell -> cell.length() < 64 && Field.named(cell).isPresent())
                        .count()
                    + 1)
        .max()
        .orElse(0);
  }
}
