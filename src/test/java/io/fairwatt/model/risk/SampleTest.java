package io.fairwatt.model.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class SampleTest {
  private static final Sample SAMPLE = Sample.of(new double[] {40, 10, 30, 20, 100});

  @Test
  void interpolatesBetweenOrderStatistics() {
    assertThat(SAMPLE.quantile(0.5)).isEqualTo(30);
    assertThat(SAMPLE.quantile(0.9)).isCloseTo(40 + 0.6 * 60, within(1e-12));
    assertThat(SAMPLE.quantile(1)).isEqualTo(100);
  }

  @Test
  void countsTheTailsEdgeFractionally() {
    assertThat(SAMPLE.cvar(0.5)).isCloseTo((10 + 20 + 0.5 * 30) / 2.5, within(1e-12));
  }

  @Property(seed = "1", tries = 200)
  void ordersItsQuantilesAboveTheTailMean(
      @ForAll @Size(min = 1, max = 50) List<@DoubleRange(min = -1e4, max = 1e4) Double> outcomes) {
    Sample sample = Sample.of(outcomes.stream().mapToDouble(Double::doubleValue).toArray());
    assertThat(
            new double[] {
              sample.cvar(0.9) - 1e-9,
              sample.quantile(0.1),
              sample.quantile(0.5),
              sample.quantile(0.75),
              sample.quantile(0.9)
            })
        .isSorted();
  }

  @Property(seed = "3", tries = 20)
  void sortsLargeSamplesAsTheJdkDoes(@ForAll long seed) {
    Random random = new Random(seed);
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY),
                random
                    .doubles(3000)
                    .map(
                        u ->
                            u < 0.5
                                ? Math.rint(random.nextGaussian())
                                : 50 + random.nextGaussian() * Math.pow(10, -12 + 30 * (u - 0.5))))
            .toArray();
    assertThat(RadixSort.sorted(values)).isEqualTo(Arrays.stream(values).sorted().toArray());
  }

  @Property(seed = "4")
  void aChildsKeyIsADrawOfSplitMix64(@ForAll long key) {
    assertThat(RandomStreams.childKey(key, -1)).isEqualTo(new SplittableRandom(key).nextLong());
  }

  @Property(seed = "2", tries = 50)
  void thePartsOfATailAddUpToTheTotalsCvar(@ForAll long seed) {
    double[] a = new Random(seed).doubles(37).toArray();
    double[] b = new Random(~seed).doubles(37).toArray();
    double[] total = IntStream.range(0, 37).mapToDouble(s -> a[s] + b[s]).toArray();
    WorstCases worst = WorstCases.of(total, 0.8);
    assertThat(
            worst.mean(worst.sumInside(a, 0), worst.atEdge(a, 0))
                + worst.mean(worst.sumInside(b, 0), worst.atEdge(b, 0)))
        .isCloseTo(Sample.of(total).cvar(0.8), within(1e-12));
  }
}
