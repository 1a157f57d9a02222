package io.fairwatt.files.asset;

import java.io.Serializable;

/**
 * A file to read, and what the settings say of it.
 *
 * @param asset the asset that it is listed under; empty for a FILE argument
 * @param sheet the only sheet to read; empty for all
 */
public record InputFile(String file, String asset, String sheet, Use use) implements Serializable {
  /** Whether to read a table's history, its forwards or both, or to read it as a typical year. */
  public enum Use {
    BOTH,
    HISTORY,
    FORWARDS,
    PROFILE
  }
}
