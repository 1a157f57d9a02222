package io.fairwatt.report.parts;

/** One element of a report. */
public sealed interface ReportPart permits Text, Grid, Chart {}
