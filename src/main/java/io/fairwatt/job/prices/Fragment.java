package io.fairwatt.job.prices;

import io.fairwatt.model.storage.IntervalPrices;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A run of one node's prices within a month, and the table that gave it. */
record Fragment(String source, IntervalPrices prices) {
  /** Spark moves bytes far faster than nested arrays. */
  static byte[] pack(List<Fragment> fragments) {
    int size =
        fragments.stream()
            .mapToInt(
                each ->
                    4 * Integer.BYTES
                        + 3 * each.source().length()
                        + Double.BYTES * each.prices().prices().length)
            .sum();
    ByteBuffer bytes = ByteBuffer.allocate(size);
    for (Fragment fragment : fragments) {
      byte[] source = fragment.source().getBytes(StandardCharsets.UTF_8);
      IntervalPrices run = fragment.prices();
      bytes
          .putInt(source.length)
          .put(source)
          .putInt(run.firstEpochHour())
          .putInt(run.perHour())
          .putInt(run.prices().length);
      bytes.asDoubleBuffer().put(run.prices());
      bytes.position(bytes.position() + Double.BYTES * run.prices().length);
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  static List<Fragment> unpack(byte[] packed) {
    List<Fragment> fragments = new ArrayList<>();
    ByteBuffer bytes = ByteBuffer.wrap(packed);
    while (bytes.hasRemaining()) {
      byte[] source = new byte[bytes.getInt()];
      bytes.get(source);
      IntervalPrices run =
          new IntervalPrices(bytes.getInt(), bytes.getInt(), new double[bytes.getInt()]);
      bytes.asDoubleBuffer().get(run.prices());
      bytes.position(bytes.position() + Double.BYTES * run.prices().length);
      fragments.add(new Fragment(new String(source, StandardCharsets.UTF_8), run));
    }
    return fragments;
  }
}
