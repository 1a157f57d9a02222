package io.fairwatt.files.asset;

import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Unit;
import io.fairwatt.files.time.Clock;
import io.fairwatt.model.market.Markets;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings for reading histories and forwards.
 *
 * @param columns the user's own header for a field
 * @param generationUnit the unit of generation where the table states none
 * @param asOf the date of forwards whose file gives none; null where the user gave none either
 */
public record AssetOptions(
    Markets markets,
    Map<Field, String> columns,
    Clock clock,
    Unit generationUnit,
    @Nullable LocalDate asOf)
    implements Serializable {}
