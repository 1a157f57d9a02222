package io.fairwatt.lake;

import java.io.Serializable;

/** How often a check found something in an asset's data. */
@Table(
    name = "data_quality",
    key = {"asset", "check"})
public record DataQualityRow(String asset, String check, long count, String detail)
    implements Serializable {}
