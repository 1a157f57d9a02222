package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.TableFiles;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.storage.SolarProfile;
import java.util.Map;

/**
 * Reads a solar profile. Several rows for one month and hour, as in a year of hours, are averaged.
 */
public final class SolarFile {
  private SolarFile() {}

  public static SolarProfile read(TableFiles files, String file) {
    double[] sums = new double[12 * 24];
    int[] counts = new int[12 * 24];
    try (TableReader reader = files.openOnly(file)) {
      Map<String, Integer> columns = reader.findHeader("month", "hourending", "output");
      int output = columns.getOrDefault("output", -1);
      for (TableRow row = reader.next(); row != null; row = reader.next()) {
        if (!reader.isAside(row)) {
          int cell =
              SolarProfile.cell(
                  whole(reader, row, columns.getOrDefault("month", -1), 12),
                  whole(reader, row, columns.getOrDefault("hourending", -1), 24) - 1);
          double share = reader.requiredNumber(row, output);
          if (share < 0 || share > 1) {
            throw reader.fault(
                row, output, "the output must be in MW per MW installed, from 0 to 1");
          }
          sums[cell] += share;
          counts[cell]++;
        }
      }
    }
    for (int cell = 0; cell < sums.length; cell++) {
      if (counts[cell] == 0) {
        throw BadInputException.of(
            "%s has no row for month %d, hour ending %d. Give the night's hours as 0.",
            file, cell / 24 + 1, cell % 24 + 1);
      }
      sums[cell] /= counts[cell];
    }
    return new SolarProfile(sums);
  }

  private static int whole(TableReader reader, TableRow row, int column, int most) {
    double value = reader.requiredNumber(row, column);
    if (value < 1 || value > most || value % 1 != 0) {
      throw reader.fault(row, column, "this must be a whole number from 1 to %d", most);
    }
    return (int) value;
  }
}
