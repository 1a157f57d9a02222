package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import java.io.Serializable;

@Table(
    name = "hub_balances",
    key = {"market", "hub", "as_of", "month", "months", "period"},
    csv = false,
    about = "A hub's forwards for the rest of a month, from the day in `month`.")
public record HubBalanceRow(HubForwardRow quote) implements Serializable {}
