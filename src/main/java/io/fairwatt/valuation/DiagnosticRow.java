package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/** A statistic of the history. One that is a single number stands in {@code mean}. */
@Table(
    name = "diagnostics",
    key = {"asset", "metric"})
public record DiagnosticRow(
    String asset, String metric, double mean, double p10, double p50, double p90, double std)
    implements Serializable {}
