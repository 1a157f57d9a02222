package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "profiles",
    key = "asset",
    csv = false,
    about = "The typical years of plants that are not yet built.")
public record ProfileRow(
    String asset,
    @Meaning("The output in each of 8,760 hours, from 1 January on the market's standard time.")
        double[] mwh)
    implements Serializable {}
