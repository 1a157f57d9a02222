package io.fairwatt.lake;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the record of a result table by its name in the ledger. */
public final class Tables {
  private Tables() {}

  /** Every table's record, from the list in {@code tables.txt}. */
  public static List<TableSchema<?>> all() {
    try (InputStream in =
        requireNonNull(Tables.class.getResourceAsStream("/io/fairwatt/tables.txt"))) {
      List<TableSchema<?>> all = new ArrayList<>();
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        if (!line.isBlank() && !line.startsWith("#")) {
          all.add(TableSchema.of(Class.forName("io.fairwatt." + line).asSubclass(Record.class)));
        }
      }
      return all;
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Optional<TableSchema<?>> named(String name) {
    return all().stream().filter(schema -> schema.name().equals(name)).findFirst();
  }
}
