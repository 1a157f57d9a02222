package io.fairwatt.files.prices;

import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.model.BadInputException;
import java.util.HashMap;
import java.util.Map;

/** Reads a table that gives each node its hub. */
public final class HubFile {
  private HubFile() {}

  public static Map<String, String> read(TableFiles files, String file) {
    try (TableReader reader = files.openOnly(file)) {
      Header header = Header.requireAboveNames(reader, "node", "hub");
      int nodeColumn = header.column("node");
      int hubColumn = header.column("hub");
      Map<String, String> hubs = new HashMap<>();
      for (TableRow row = reader.next(); row != null; row = reader.next()) {
        if (row.cell(hubColumn) != null) {
          String node = reader.name(row, nodeColumn);
          String hub = reader.name(row, hubColumn);
          String earlier = hubs.put(node, hub);
          if (earlier != null && !earlier.equals(hub)) {
            throw reader.fault(row, hubColumn, "an earlier row puts %s in %s", node, earlier);
          }
        }
      }
      if (hubs.isEmpty()) {
        throw BadInputException.of("%s gives no node a hub.", file);
      }
      return hubs;
    }
  }
}
