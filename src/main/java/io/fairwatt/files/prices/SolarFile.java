package io.fairwatt.files.prices;

import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.storage.SolarProfile;

/**
 * Reads a solar profile. Several rows for one month and hour, as in a year of hours, are averaged.
 */
public final class SolarFile {
  private SolarFile() {}

  public static SolarProfile read(TableFiles files, String file) {
    double[] sums = new double[12 * 24];
    int[] counts = new int[12 * 24];
    try (TableReader reader = files.openOnly(file)) {
      Header header = Header.require(reader, "month", "hour ending", "output");
      int month = header.column("month");
      int hour = header.column("hour ending");
      int output = header.column("output");
      reader.forEach(
          row -> !reader.isTotalOrFootnote(row),
          row -> {
            int cell =
                SolarProfile.cell(
                    reader.whole(row, month, 1, 12), reader.whole(row, hour, 1, 24) - 1);
            double share = reader.requiredNumber(row, output);
            if (share < 0 || share > 1) {
              throw reader.fault(
                  row, output, "the output must be in MW per MW installed, from 0 to 1");
            }
            sums[cell] += share;
            counts[cell]++;
          });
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
}
