package io.fairwatt.model.risk;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A tree of independent random streams. A draw depends only on the path from the seed, such as
 * {@code seeded(seed).child(asset).child(simulation)}, and so never on who computes it or when.
 */
public record RandomStreams(long key) implements Serializable {
  private static final long ODD_STEP = 0xD1B54A32D192ED03L;
  private static final long GOLDEN_STEP = 0x9E3779B97F4A7C15L;

  public static RandomStreams seeded(long seed) {
    return new RandomStreams(new SplitMix64(seed).nextLong());
  }

  public RandomStreams child(long index) {
    return new RandomStreams(childKey(key, index));
  }

  public RandomStreams child(String name) {
    long folded = childKey(key, -1L - name.length());
    for (int i = 0; i < name.length(); i++) {
      folded = childKey(folded, name.charAt(i));
    }
    return new RandomStreams(folded);
  }

  /** The key of a child, which is itself 64 random bits. For loops that need one draw only. */
  public static long childKey(long key, long index) {
    // SplitMix64's first draw, inlined: only the C2 compiler would avoid allocating the generator.
    return mix(key + (index + 1) * ODD_STEP + GOLDEN_STEP);
  }

  public UniformRandomProvider uniform() {
    return new SplitMix64(key);
  }

  public NormalizedGaussianSampler normal() {
    return ZigguratSampler.NormalizedGaussian.of(uniform());
  }

  /** For a range of children, the first standard normal draw of each. */
  public double[] normals(int first, int count) {
    // One sampler over a reseeded generator avoids two allocations a draw.
    class Reseeded implements UniformRandomProvider {
      private long state;

      @Override
      public long nextLong() {
        state += GOLDEN_STEP;
        return mix(state);
      }
    }
    Reseeded bits = new Reseeded();
    NormalizedGaussianSampler sampler = ZigguratSampler.NormalizedGaussian.of(bits);
    double[] normals = new double[count];
    for (int s = 0; s < count; s++) {
      bits.state = childKey(key, first + s);
      normals[s] = sampler.sample();
    }
    return normals;
  }

  private static long mix(long state) {
    long bits = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
