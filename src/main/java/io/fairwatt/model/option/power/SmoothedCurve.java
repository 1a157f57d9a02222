package io.fairwatt.model.option.power;

import io.fairwatt.model.market.PowerCurve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tabulates a farm's {@link PowerCurve} from polynomial pieces, smoothed over neighbouring speeds.
 */
public final class SmoothedCurve {
  private static final int POINTS_PER_MS = 50;

  private SmoothedCurve() {}

  /**
   * A polynomial for one turbine's MW, from the end of the piece before it up to a speed in m/s.
   *
   * @param coefficients of 1, the speed, its square and so on
   */
  public record Polynomial(double upTo, List<Double> coefficients) {
    double at(double speed) {
      double sum = 0;
      for (int power = coefficients.size() - 1; power >= 0; power--) {
        sum = sum * speed + coefficients.get(power);
      }
      return Math.max(0, sum);
    }
  }

  /** Convolves the pieces with the bump exp(-1 / (1 - x²)), {@code smoothing} m/s to each side. */
  public static PowerCurve of(List<Polynomial> pieces, double smoothing, int turbines) {
    int reach = (int) Math.ceil(smoothing * POINTS_PER_MS);
    int points = (int) Math.ceil(pieces.get(pieces.size() - 1).upTo() * POINTS_PER_MS) + reach + 2;
    double[] raw = new double[points];
    Arrays.setAll(
        raw,
        i -> {
          double speed = (double) i / POINTS_PER_MS;
          return pieces.stream()
              .filter(piece -> speed < piece.upTo())
              .findFirst()
              .map(piece -> piece.at(speed))
              .orElse(0.0);
        });
    double[] outputMw = new double[points];
    for (int i = 0; i < points; i++) {
      double weights = 0;
      for (int offset = -reach; offset <= reach; offset++) {
        double x = offset == 0 ? 0 : offset / (smoothing * POINTS_PER_MS);
        double weight = Math.abs(x) < 1 ? Math.exp(-1 / (1 - x * x)) : 0;
        weights += weight;
        outputMw[i] += i + offset >= 0 && i + offset < points ? weight * raw[i + offset] : 0;
      }
      outputMw[i] *= turbines / weights;
    }
    return new PowerCurve(
        IntStream.range(0, points).mapToDouble(i -> (double) i / POINTS_PER_MS).toArray(),
        outputMw);
  }
}
