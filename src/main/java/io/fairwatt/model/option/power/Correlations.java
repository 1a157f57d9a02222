package io.fairwatt.model.option.power;

import io.fairwatt.model.BadInputException;
import java.io.Serializable;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** The correlations of the shocks to wind, supply and demand. */
public record Correlations(double windSupply, double windDemand, double supplyDemand)
    implements Serializable {
  /** Rows that turn three independent shocks into those of wind, supply and demand. */
  public double[][] loadings() {
    double[][] matrix = {
      {1, windSupply, windDemand}, {windSupply, 1, supplyDemand}, {windDemand, supplyDemand, 1}
    };
    try {
      return new CholeskyDecomposition(MatrixUtils.createRealMatrix(matrix)).getL().getData();
    } catch (MathIllegalArgumentException e) {
      throw BadInputException.of(
          "option.market.correlation: no three distinct series have the correlations %s, %s and %s.",
          windSupply, windDemand, supplyDemand);
    }
  }
}
