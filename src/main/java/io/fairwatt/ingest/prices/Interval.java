package io.fairwatt.ingest.prices;

import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.MarketRun;

/** A settlement interval of one auction. Its start is in minutes from 1970-01-01T00:00Z. */
record Interval(Market market, MarketRun run, int startMinute, int minutes) {}
