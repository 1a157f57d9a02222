package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import java.io.Serializable;

@Table(
    name = "forward_balances",
    key = {"asset", "as_of", "month", "months", "period"},
    csv = false,
    about = "An asset's forwards for the rest of a month, from the day in `month`.")
public record BalanceRow(ForwardRow quote) implements Serializable {}
