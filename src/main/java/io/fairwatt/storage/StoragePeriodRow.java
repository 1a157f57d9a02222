package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Auction;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "storage_periods",
    key = "market",
    about = "The days and the auction on which each market was screened.")
public record StoragePeriodRow(
    String market,
    Auction run,
    LocalDate firstDay,
    LocalDate lastDay,
    @Meaning("The hours in the period.") int hours)
    implements Serializable {}
