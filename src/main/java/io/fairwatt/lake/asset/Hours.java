package io.fairwatt.lake.asset;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import java.io.Serializable;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An asset's hours as arrays, in time order.
 *
 * @param marks for each hour, the bits {@link #CLIPPED} and {@link #DUPLICATED}
 */
public record Hours(History history, byte[] marks) implements Serializable {
  public static final int CLIPPED = 1;
  public static final int DUPLICATED = 2;

  /** Room for so many hours. */
  public static Hours blank(int size) {
    return new Hours(
        new History(
            new int[size],
            new int[size],
            new byte[size],
            new boolean[size],
            new double[Quantity.COUNT][size]),
        new byte[size]);
  }

  /** The hours of parts that share none, in time order. */
  public static Hours join(List<Hours> parts) {
    if (parts.size() == 1 && parts.get(0).isSorted()) {
      return parts.get(0);
    }
    Hours all = blank(parts.stream().mapToInt(Hours::size).sum());
    int next = 0;
    for (Hours part : parts) {
      all.paste(next, part);
      next += part.size();
    }
    return all.select(ascending(all.history.epochHours()));
  }

  /** The positions of the hours in time order. A counting sort, since a history has few gaps. */
  private static int[] ascending(int[] epochHours) {
    IntSummaryStatistics range = Arrays.stream(epochHours).summaryStatistics();
    int[] earlier = new int[epochHours.length == 0 ? 0 : range.getMax() - range.getMin() + 2];
    for (int hour : epochHours) {
      earlier[hour - range.getMin() + 1]++;
    }
    for (int i = 1; i < earlier.length; i++) {
      earlier[i] += earlier[i - 1];
    }
    int[] positions = new int[epochHours.length];
    for (int i = 0; i < positions.length; i++) {
      positions[earlier[epochHours[i] - range.getMin()]++] = i;
    }
    return positions;
  }

  private void paste(int at, Hours part) {
    System.arraycopy(part.history.epochHours(), 0, history.epochHours(), at, part.size());
    System.arraycopy(part.history.epochDays(), 0, history.epochDays(), at, part.size());
    System.arraycopy(part.history.hoursEnding(), 0, history.hoursEnding(), at, part.size());
    System.arraycopy(part.history.peak(), 0, history.peak(), at, part.size());
    System.arraycopy(part.marks, 0, marks, at, part.size());
    for (int q = 0; q < Quantity.COUNT; q++) {
      System.arraycopy(part.history.values()[q], 0, history.values()[q], at, part.size());
    }
  }

  public int size() {
    return marks.length;
  }

  public int count(int mark) {
    return (int) IntStream.range(0, size()).filter(i -> (marks[i] & mark) != 0).count();
  }

  public Hours select(int[] positions) {
    byte[] kept = new byte[positions.length];
    for (int i = 0; i < positions.length; i++) {
      kept[i] = marks[positions[i]];
    }
    return new Hours(history.select(positions), kept);
  }

  /** A copy that also has these hours, without values where they are new. */
  public Hours including(Market market, IntStream epochHours) {
    int[] added =
        epochHours
            .filter(hour -> Arrays.binarySearch(history.epochHours(), hour) < 0)
            .distinct()
            .toArray();
    double[][] none = new double[Quantity.COUNT][added.length];
    Arrays.stream(none).forEach(series -> Arrays.fill(series, Double.NaN));
    return join(List.of(this, new Hours(History.of(market, added, none), new byte[added.length])));
  }

  /** Copies one hour of another into a position of this. */
  public void set(int position, Hours from, int hour) {
    history.epochHours()[position] = from.history.epochHours()[hour];
    history.epochDays()[position] = from.history.epochDays()[hour];
    history.hoursEnding()[position] = from.history.hoursEnding()[hour];
    history.peak()[position] = from.history.peak()[hour];
    marks[position] = from.marks[hour];
    for (int q = 0; q < Quantity.COUNT; q++) {
      history.values()[q][position] = from.history.values()[q][hour];
    }
  }

  private boolean isSorted() {
    int[] hours = history.epochHours();
    return IntStream.range(1, size()).allMatch(i -> hours[i - 1] < hours[i]);
  }
}
