package io.fairwatt.files.asset;

import java.io.Serializable;

/**
 * A file to read, and what the settings say of it.
 *
 * @param asset the asset that it is listed under; empty for a FILE argument
 * @param sheet the only sheet to read; empty for all
 */
public record InputFile(String file, String asset, String sheet, Use use) implements Serializable {
  /** Which of a table's two blocks are wanted, or that it is a typical year. */
  public enum Use {
    BOTH,
    HISTORY,
    FORWARDS,
    PROFILE
  }
}
