package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.valuation.pricing.Diagnostics;

@Table(
    name = "diagnostics",
    key = {"asset", "metric"},
    about = "Statistics of each asset's history.")
record DiagnosticRow(String asset, Diagnostics.Metric statistic) {}
