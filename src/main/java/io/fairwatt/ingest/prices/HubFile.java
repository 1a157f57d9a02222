package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.TableFiles;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import io.fairwatt.model.BadInputException;
import java.util.HashMap;
import java.util.Map;

/** Reads a table that gives each node its hub. */
public final class HubFile {
  private HubFile() {}

  public static Map<String, String> read(TableFiles files, String file) {
    try (TableReader reader = files.openOnly(file)) {
      Map<String, Integer> columns = reader.findHeader("node", "hub");
      int hubColumn = columns.getOrDefault("hub", -1);
      Map<String, String> hubs = new HashMap<>();
      for (TableRow row = reader.next(); row != null; row = reader.next()) {
        String node = row.text(columns.getOrDefault("node", -1));
        String hub = row.text(hubColumn);
        if (!hub.isEmpty()) {
          if (node.isEmpty()) {
            throw reader.fault(row, "the node's name is missing");
          }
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
