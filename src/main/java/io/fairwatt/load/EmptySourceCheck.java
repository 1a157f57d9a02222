package io.fairwatt.load;

import io.fairwatt.files.asset.InputFile;
import io.fairwatt.files.asset.ParsedTable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A file that the user named and that gave nothing is a mistake. */
final class EmptySourceCheck {
  private EmptySourceCheck() {}

  /** Adds an error to the roster for each. */
  static void blame(
      List<InputFile> sources, List<ParsedTable.Metadata> notes, AssetAssignments roster) {
    Set<String> files = new HashSet<>();
    Set<String> withHours = new HashSet<>();
    Set<String> withQuotes = new HashSet<>();
    for (ParsedTable.Metadata note : notes) {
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
    for (InputFile source : sources) {
      boolean forwards = source.use() == InputFile.Use.FORWARDS;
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
