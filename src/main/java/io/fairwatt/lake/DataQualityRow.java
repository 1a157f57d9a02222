package io.fairwatt.lake;

import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "data_quality",
    key = {"asset", "check"},
    about = "What the checks found in each asset's data.")
public record DataQualityRow(
    String asset,
    @Meaning("The name of the check.") String check,
    @Meaning("How often it found something.") long count,
    @Meaning("What it found, in words.") String detail)
    implements Serializable {}
