package io.fairwatt.report.parts;

/** One element of a report. */
public sealed interface Part permits Text, Grid, Chart {}
