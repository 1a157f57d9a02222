package io.fairwatt.lake;

import io.fairwatt.model.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The files that make a folder a lake, and that tell where its tables are. */
record LakeFormat(FileStore files, String root) {
  private static final int FOLDERS = 1;

  /** The newest layout that this release reads: tables in a schema. */
  private static final int MANAGED = 2;

  String ownFile(String name) {
    return FileStore.child(root, "_fairwatt/" + name);
  }

  boolean exists() {
    return files.exists(ownFile("format"));
  }

  /**
   * Finds the tables' place, and refuses a lake of a newer format.
   *
   * @param schema where a new lake is to keep its tables, and an existing one must do so already
   */
  TableStore open(LazySession session, Optional<String> schema) {
    boolean exists = exists();
    Optional<String> recorded = exists ? recordedSchema() : schema;
    if (schema.isPresent() && !schema.equals(recorded)) {
      throw BadInputException.of(
          "The lake %s keeps its tables in %s, so they cannot be managed in %s. Name a new folder with --lake.",
          root, recorded.map(name -> "the schema " + name).orElse("its own folder"), schema.get());
    }
    if (recorded.isEmpty()) {
      return new TableStore.Folders(
          session, files, root, KernelTables.unlessCustomised(files, session.settings()));
    }
    if (exists && !session.get().catalog().databaseExists(Sql.schema(recorded.get()))) {
      throw BadInputException.of(
          "The lake %s keeps its tables in the schema %s, which this session's catalog does not have. Run on a cluster that reaches it.",
          root, recorded.get());
    }
    return new TableStore.Managed(session.get(), recorded.get());
  }

  /** Two lakes in one schema would not share a lock, and would remove each other's rows. */
  void create(TableStore home, Supplier<List<String>> tables) {
    if (home instanceof TableStore.Managed managed) {
      managed.spark().sql("CREATE SCHEMA IF NOT EXISTS " + Sql.schema(managed.schema()));
      List<String> taken = tables.get();
      if (!taken.isEmpty()) {
        throw BadInputException.of(
            "The schema %s has a table %s already, so it cannot hold the new lake %s. Name that table's lake with --lake, or set lake.catalog to another schema.",
            managed.schema(), taken.get(0), root);
      }
      files.writeText(ownFile("schema"), managed.schema() + "\n");
    }
    files.writeText(
        ownFile("format"), (home instanceof TableStore.Managed ? MANAGED : FOLDERS) + "\n");
  }

  private Optional<String> recordedSchema() {
    String format = files.readText(ownFile("format")).strip();
    if (!format.matches("\\d{1,6}") || Integer.parseInt(format) > MANAGED) {
      throw BadInputException.of(
          "The lake %s has format %s, and this Fairwatt reads formats up to %d. Use a newer release.",
          root, format, MANAGED);
    }
    return Integer.parseInt(format) < MANAGED
        ? Optional.empty()
        : Optional.of(files.readText(ownFile("schema")).strip());
  }
}
