package io.fairwatt.model.market;

import java.io.Serializable;
import java.util.List;

/** Everything a model knows about one asset. */
public record Plant(Asset asset, History history, List<ForwardQuote> forwards)
    implements Serializable {}
