package io.fairwatt.load;

import io.fairwatt.files.asset.Piece;
import io.fairwatt.files.asset.Source;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A file that the user named and that gave nothing is a mistake. */
final class EmptySources {
  private EmptySources() {}

  /** Adds an error to the roster for each. */
  static void blame(List<Source> sources, List<Piece.Note> notes, Roster roster) {
    Set<String> files = new HashSet<>();
    Set<String> withHours = new HashSet<>();
    Set<String> withQuotes = new HashSet<>();
    for (Piece.Note note : notes) {
      if (note.hours() + note.quotes() > 0 || !note.error().isEmpty()) {
        files.add(note.table().file());
      }
      if (note.hours() > 0) {
        withHours.add(note.asset().name());
      }
      if (note.quotes() > 0) {
        withQuotes.add(note.asset().name());
      }
    }
    for (Source source : sources) {
      boolean forwards = source.use() == Source.Use.FORWARDS;
      boolean given =
          !source.asset().isEmpty()
              ? (forwards ? withQuotes : withHours).contains(source.asset())
              : files.stream()
                  .anyMatch(
                      file ->
                          file.startsWith(source.file()) || source.file().matches(".*[*?\\[{].*"));
      if (!given) {
        String name = source.asset().isEmpty() ? source.file() : source.asset();
        roster.assets().remove(name);
        roster
            .errors()
            .putIfAbsent(
                name,
                source.file()
                    + " holds no "
                    + (forwards
                        ? "forwards"
                        : source.asset().isEmpty() ? "history or forwards" : "history")
                    + (source.asset().isEmpty() ? "" : " of asset '" + name + "'")
                    + ". It needs rows below a header such as Date, HE, Gen, RT Hub or Month, Peak, Off Peak; other headers go in ingest.columns.");
      }
    }
  }
}
