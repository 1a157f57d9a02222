package io.fairwatt.model.offtake.ppa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * Minimises over the unit square by a grid, then by ever finer steps around its best points. A
 * sample quantile makes contract objectives rough, with many local minima and no useful gradient.
 *
 * @param starts how many of the grid's best points are refined
 * @param halvings how often the step is halved around each
 */
public record GridSearch(int xSteps, int ySteps, int starts, int halvings) {
  /** The value is infinite where the point is not feasible. */
  public record Point(double x, double y, double value) {}

  public Point minimise(DoubleBinaryOperator objective) {
    List<Point> grid = new ArrayList<>();
    for (int i = 0; i <= xSteps; i++) {
      for (int j = 0; j <= ySteps; j++) {
        double x = (double) i / xSteps;
        double y = (double) j / ySteps;
        grid.add(new Point(x, y, objective.applyAsDouble(x, y)));
      }
    }
    grid.sort(Comparator.comparingDouble(Point::value));
    Point best = grid.get(0);
    for (Point start : grid.subList(0, Math.min(starts, grid.size()))) {
      Point refined = Double.isFinite(start.value) ? refine(start, objective) : start;
      best = refined.value < best.value ? refined : best;
    }
    return best;
  }

  private Point refine(Point start, DoubleBinaryOperator objective) {
    Point best = start;
    for (int halving = 1; halving <= halvings; halving++) {
      Point centre = best;
      for (int i = -1; i <= 1; i++) {
        for (int j = -1; j <= 1; j++) {
          double x = centre.x + Math.scalb((double) i / xSteps, -halving);
          double y = centre.y + Math.scalb((double) j / ySteps, -halving);
          if ((i != 0 || j != 0) && x >= 0 && x <= 1 && y >= 0 && y <= 1) {
            double value = objective.applyAsDouble(x, y);
            best = value < best.value ? new Point(x, y, value) : best;
          }
        }
      }
    }
    return best;
  }
}
