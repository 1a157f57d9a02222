package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "book_positions",
    key = {"market", "hub", "year"},
    about =
        "Each hub's open position and revenue in each year after the valuation date. Revenue is undiscounted, in the currency of the totals.")
record BookPositionRow(
    String market,
    @Meaning("The hub's name. One without a name is called after its first asset.") String hub,
    int year,
    @Meaning("The change in the plants' revenue when the hub's forwards rise by 1 per MWh.")
        double assetMwh,
    @Meaning("The same change in the contracts' payments.") double contractMwh,
    @Meaning("The sum of `asset_mwh` and `contract_mwh`, which is still open.") double netMwh,
    @Meaning("The share of `asset_mwh` that the contracts offset.") double hedgedShare,
    BookRiskRow.Hedged with,
    BookRiskRow.Merchant without,
    LocalDate valuationDate)
    implements Serializable {}
