package io.fairwatt.load;

import io.fairwatt.files.asset.InputFile;
import io.fairwatt.files.asset.ParsedTable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A file that the user named and that gave nothing is a mistake. */
final class EmptySourceCheck {
  private EmptySourceCheck() {}

  /** Records an error for each such file, and leaves its asset out. */
  static void blame(
      List<InputFile> sources,
      List<ParsedTable.Metadata> allMetadata,
      AssetAssignments assignments) {
    Set<String> files = new HashSet<>();
    Set<String> withHours = new HashSet<>();
    Set<String> withQuotes = new HashSet<>();
    for (ParsedTable.Metadata metadata : allMetadata) {
      if (metadata.hours() + metadata.quotes() > 0 || !metadata.error().isEmpty()) {
        files.add(metadata.table().file());
      }
      if (metadata.hours() > 0) {
        withHours.add(metadata.asset().name());
      }
      if (metadata.quotes() > 0) {
        withQuotes.add(metadata.asset().name());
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
        assignments.assets().remove(name);
        assignments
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
