package io.fairwatt.option;

import io.fairwatt.model.option.power.Correlations;
import io.fairwatt.model.option.power.Cycle;
import io.fairwatt.model.option.power.Factor;
import io.fairwatt.model.option.power.FactorFit;
import io.fairwatt.model.option.power.PowerMarket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The market with the user's series in place of its settings, and the parameters that result. */
record FittedMarket(PowerMarket market, List<OptionParameterRow> parameters) {

  /** Fits the factors that have a series, and the correlation of each pair of them. */
  static FittedMarket of(
      PowerMarket given, Map<String, double[]> series, List<Double> periodsHours, String source) {
    Map<String, FactorFit> fits = new HashMap<>();
    List<Factor> factors = new ArrayList<>(given.factors());
    List<OptionParameterRow> parameters = new ArrayList<>();
    for (int i = 0; i < factors.size(); i++) {
      String name = MarketModelSettings.FACTORS.get(i);
      double[] values = series.get(name);
      if (values != null) {
        FactorFit fit =
            FactorFit.of(source + ", column " + name, values, factors.get(i), periodsHours);
        fits.put(name, fit);
        factors.set(i, fit.factor());
        for (Cycle.Wave wave : fit.factor().trend().parts().get(0).cycle().waves()) {
          parameters.add(
              new OptionParameterRow(
                  name + ".trend." + wave.periodHours() + "h.cos", wave.cos(), true));
          parameters.add(
              new OptionParameterRow(
                  name + ".trend." + wave.periodHours() + "h.sin", wave.sin(), true));
        }
      }
      parameters.add(
          new OptionParameterRow(
              name + ".trend.mean", factors.get(i).trend().level(0), values != null));
      parameters.add(
          new OptionParameterRow(
              name + ".reversion-hours", factors.get(i).reversionHours(), values != null));
      parameters.add(
          new OptionParameterRow(name + ".deviation", factors.get(i).deviation(), values != null));
    }
    Correlations set = given.correlations();
    List<OptionParameterRow> pairs =
        List.of(
            correlation(fits, "wind", "supply", set.windSupply()),
            correlation(fits, "wind", "demand", set.windDemand()),
            correlation(fits, "supply", "demand", set.supplyDemand()));
    parameters.addAll(pairs);
    return new FittedMarket(
        given.with(
            factors,
            new Correlations(pairs.get(0).value(), pairs.get(1).value(), pairs.get(2).value())),
        parameters);
  }

  private static OptionParameterRow correlation(
      Map<String, FactorFit> fits, String first, String second, double set) {
    FactorFit one = fits.get(first);
    FactorFit other = fits.get(second);
    double fitted = one == null || other == null ? Double.NaN : one.correlation(other);
    return new OptionParameterRow(
        "correlation." + first + "-" + second,
        Double.isNaN(fitted) ? set : fitted,
        !Double.isNaN(fitted));
  }
}
