package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Auction;
import java.io.Serializable;
import java.time.LocalDate;

/** The days and the auction on which a market's nodes were compared. */
@Table(name = "storage_periods", key = "market")
public record StoragePeriodRow(
    String market, Auction run, LocalDate firstDay, LocalDate lastDay, int hours)
    implements Serializable {}
