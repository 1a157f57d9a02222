package io.fairwatt.load;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.model.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Keeps files that name only their market from becoming one asset where they are of two plants. */
final class NameCollisionCheck {
  /** Words by which the parts of one plant's history differ. */
  private static final Pattern PARTS =
      Pattern.compile(
          "\\d*|[qh][1-4]|(jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)\\d*|january|february|march|april|june|july|august"
              + "|september|october|november|december|(part|sheet|v|rev|fy)\\d*|[a-z]|to|of|and|old|new|late(st|r)|earl(y|ier)|first|second|half"
              + "|cop(y|ies)|update[ds]?|fix(ed)?|correct(ed|ions?)|final|clean(ed)?|raw|gen(eration)?|output|prices?|meter|hourly|hours|history|data(set)?|export|plant|asset");

  private NameCollisionCheck() {}

  static void check(String market, List<ParsedTable.Metadata> allMetadata) {
    Map<Set<String>, TableRef> plants = new LinkedHashMap<>();
    for (ParsedTable.Metadata metadata : allMetadata) {
      Set<String> words =
          metadata.table().names().stream()
              .flatMap(name -> Headers.words(name.toLowerCase(Locale.ROOT)).stream())
              .filter(word -> !Headers.mentions(market, word) && !PARTS.matcher(word).matches())
              .collect(toSet());
      if (metadata.looksLike() != null && !words.isEmpty()) {
        plants.putIfAbsent(words, metadata.table());
      }
    }
    if (plants.size() > 1) {
      throw BadInputException.of(
          "%s name only the market, so they would become one asset called '%s'. Give each an Asset label or column, or list them under 'assets' in the settings.",
          plants.values().stream().limit(2).map(TableRef::toString).collect(joining(" and ")),
          market);
    }
  }
}
