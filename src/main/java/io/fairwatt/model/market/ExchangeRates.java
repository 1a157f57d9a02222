package io.fairwatt.model.market;

import io.fairwatt.model.BadInputException;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The exchange rates into the portfolio's currency.
 *
 * @param currency the portfolio's ISO code; null where nothing names one
 * @param rates what one unit of each other currency is worth in it, for the whole term
 */
public record ExchangeRates(@Nullable String currency, Map<String, Double> rates)
    implements Serializable {
  /**
   * The rate from a market's currency. A market that names none is taken to have the portfolio's.
   */
  public double rate(Market market) {
    if (market.currency() == null || market.currency().equals(currency)) {
      return 1;
    }
    Double rate = rates.get(market.currency());
    if (rate == null) {
      throw BadInputException.of(
          "%s pays in %s, and the portfolio is in %s. Set portfolio.exchange-rates.%2$s to the worth of one %2$s.",
          market.name(), market.currency(), currency);
    }
    return rate;
  }

  /**
   * The rates for a sum over these markets; none where they differ and the user named no currency.
   */
  public Optional<ExchangeRates> over(Collection<Market> markets) {
    if (currency != null) {
      markets.forEach(this::rate);
      return Optional.of(this);
    }
    List<String> used =
        markets.stream().map(Market::currency).filter(Objects::nonNull).distinct().toList();
    return used.size() > 1
        ? Optional.empty()
        : Optional.of(new ExchangeRates(used.isEmpty() ? null : used.get(0), Map.of()));
  }
}
