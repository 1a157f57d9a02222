package io.fairwatt.model.offtake.hybrid;

import io.fairwatt.model.offtake.RiskAppetite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Which of several choices has the best {@link RiskAppetite#objective} as mu grows from zero. */
public final class Frontier {
  /** A choice's revenue: its mean, and its mean in the tail. */
  public record RouteChoice(Route route, double mean, double cvar) {}

  /**
   * The weights on mean revenue at which a route is the best. The last stretch ends at infinity.
   */
  public record Stretch(Route route, double fromMu, double toMu) {}

  private Frontier() {}

  /**
   * The upper envelope of the choices, each of which is a line in mu. Of equal choices, the first
   * wins.
   */
  public static List<Stretch> of(List<RouteChoice> choices) {
    List<Stretch> stretches = new ArrayList<>();
    RouteChoice best =
        Collections.max(
            choices,
            Comparator.comparingDouble(RouteChoice::cvar).thenComparingDouble(RouteChoice::mean));
    double from = 0;
    while (true) {
      RouteChoice next = best;
      double to = Double.POSITIVE_INFINITY;
      for (RouteChoice richer : choices) {
        double crossing = (best.cvar - richer.cvar) / (richer.mean - best.mean);
        if (richer.mean > best.mean
            && (crossing < to || (crossing == to && richer.mean > next.mean))) {
          next = richer;
          to = crossing;
        }
      }
      stretches.add(new Stretch(best.route, from, to));
      if (Double.isInfinite(to)) {
        return stretches;
      }
      best = next;
      from = to;
    }
  }
}
