package io.fairwatt.ingest.asset;

import io.fairwatt.model.market.Markets;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings for reading histories and forwards.
 *
 * @param columns the user's own header for a field
 * @param asOf the date of forwards whose file gives none; null where the user gave none either
 */
public record AssetOptions(
    Markets markets,
    Map<Field, String> columns,
    TimeConvention timeConvention,
    @Nullable ZoneId timeZone,
    @Nullable GenerationUnit generationUnit,
    @Nullable LocalDate asOf)
    implements Serializable {
  /** Which end of its interval a time names. */
  public enum TimeConvention {
    AUTO,
    BEGINNING,
    ENDING
  }

  /** Power is averaged over an hour's intervals, and energy summed. */
  public enum GenerationUnit {
    KW,
    KWH,
    MW,
    MWH,
    GW,
    GWH;

    boolean isEnergy() {
      return name().endsWith("H");
    }

    double toMega(double value) {
      return this == KW || this == KWH
          ? value / 1000
          : this == GW || this == GWH ? value * 1000 : value;
    }
  }
}
