package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.valuation.pricing.AsTraded;

@Table(
    name = "backtest_quotes",
    key = {"asset", "as_of", "term", "product"},
    about =
        "The prices that would have been quoted from each month's last curve, and what was then delivered.")
record BacktestQuoteRow(String asset, AsTraded.TradedQuote quote) {}
