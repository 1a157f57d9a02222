package io.fairwatt.bench;

/** Measures one thing, beside its baseline or target. {@link Benchmarks} lists them all. */
interface Benchmark {
  void run(Bench bench) throws Exception;
}
