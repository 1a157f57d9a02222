package io.fairwatt.option;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/** A simulated year's expected prices per MWh, and the farm's expected output. */
@Table(name = "option_market", key = "year")
public record OptionMarketRow(
    int year, double meanPrice, double capturePrice, double meritOrderEffect, double productionMwh)
    implements Serializable {}
