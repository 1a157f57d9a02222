package io.fairwatt.files.prices;

import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.model.BadInputException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The prices in all the sheets or zip entries of a file, a batch at a time. */
public final class PriceFile {
  private final TableFiles files;
  private final PriceOptions options;
  private final String file;
  private final Iterator<TableRef> tables;
  private @Nullable OpenTable open;
  private boolean anyPrice;
  private Map<String, String> findings = Map.of();

  private record OpenTable(TableReader reader, PriceTable table) {}

  public PriceFile(TableFiles files, PriceOptions options, String file) {
    this.files = files;
    this.options = options;
    this.file = file;
    tables = files.tables(file).iterator();
  }

  /** How the last table with prices was read. */
  public Map<String, String> findings() {
    return findings;
  }

  /** The next batch, which is empty after the last. The file is closed then, and after an error. */
  public List<NodeDay> next() {
    while (open != null || tables.hasNext()) {
      List<NodeDay> batch = List.of();
      TableReader reader = open == null ? files.open(tables.next()) : open.reader();
      try {
        open = open != null ? open : new OpenTable(reader, new PriceTable(reader, options));
        batch = open.table().next();
      } finally {
        if (batch.isEmpty()) {
          open = null;
          reader.close();
        }
      }
      if (!batch.isEmpty()) {
        anyPrice = true;
        findings = reader.findings();
        return batch;
      }
    }
    if (!anyPrice) {
      throw BadInputException.of("%s holds no prices.", file);
    }
    return List.of();
  }
}
