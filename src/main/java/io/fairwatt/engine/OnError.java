package io.fairwatt.engine;

import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import java.util.List;
import java.util.SortedMap;

/** What one bad asset does to a run over many. */
public enum OnError {
  FAIL,
  SKIP;

  public static OnError of(Settings settings) {
    return settings.choice("ingest.on-error", OnError.class);
  }

  /**
   * Fails on the first error, or warns of each and gives the rows that list them.
   *
   * @param errors by asset
   * @param survivors how many assets have no error
   */
  public List<DataQualityRow> handle(Run run, SortedMap<String, String> errors, long survivors) {
    if (!errors.isEmpty() && (this == FAIL || survivors == 0)) {
      throw new BadInputException(
          errors.get(errors.firstKey())
              + (errors.size() > 1
                  ? "\n" + (errors.size() - 1) + " more assets or files have errors."
                  : "")
              + (survivors > 0
                  ? "\nSet ingest.on-error = skip to go on with the other assets."
                  : ""));
    }
    errors.forEach((asset, error) -> run.warn(Warning.of("Left out '%s': %s", asset, error)));
    return errors.entrySet().stream()
        .map(entry -> new DataQualityRow(entry.getKey(), "left_out", 1, entry.getValue()))
        .toList();
  }
}
