package io.fairwatt.files.asset;

import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.model.market.Technology;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses among columns of generation whose headers name a technology. */
final class GenerationColumn {
  private static final Pattern OF_A_TECHNOLOGY =
      Pattern.compile(
          "(actual|net|total|on|off|shore|wind|solar|pv)+(gen(eration)?|output|production|energy|power)?(actual)?");

  private GenerationColumn() {}

  /**
   * The columns that may hold the asset's output. Where the usual one names a technology, those of
   * the asset's own replace it, and those of the other are rivals while the asset's is not known.
   */
  static List<Integer> candidates(
      Header header, List<Integer> usual, @Nullable Technology technology) {
    if (usual.stream().anyMatch(column -> technologyOf(header, column).isEmpty())) {
      return usual;
    }
    List<Integer> all =
        IntStream.range(0, header.width())
            .filter(
                column ->
                    technologyOf(header, column).isPresent()
                        && (usual.contains(column)
                            || OF_A_TECHNOLOGY.matcher(letters(header, column)).matches()))
            .boxed()
            .toList();
    if (technology == null) {
      return all.stream()
          .filter(
              column ->
                  usual.contains(column)
                      || (!usual.isEmpty()
                          && !technologyOf(header, column)
                              .equals(technologyOf(header, usual.get(0)))))
          .toList();
    }
    return Stream.of(usual, all)
        .map(
            columns ->
                columns.stream()
                    .filter(
                        column ->
                            technologyOf(header, column).equals(Optional.of(technology))
                                && (!usual.isEmpty()
                                    || header.says(
                                        column,
                                        "gen(eration)?|output|production|power|energy|[km]wh?")))
                    .toList())
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(usual);
  }

  /** Refuses a column of the other technology, unless the user has named it. */
  static void requireFits(Header header, int column, @Nullable Technology technology) {
    Optional<Technology> own = technologyOf(header, column);
    if (technology != null && own.isPresent() && own.get() != technology) {
      throw header
          .reader()
          .fault(
              header.row(),
              column,
              "this is %s generation, but the asset is %s. Mend its technology, or name the right column",
              own.get().label(),
              technology.label())
          .advising("ingest.columns.gen", header.text(column));
    }
  }

  private static Optional<Technology> technologyOf(Header header, int column) {
    return AssetSpec.technologyIn(letters(header, column).replaceAll("wind|solar|pv", " $0 "));
  }

  private static String letters(Header header, int column) {
    return Headers.key(header.text(column)).replaceFirst("[kmg]wh?$", "");
  }
}
