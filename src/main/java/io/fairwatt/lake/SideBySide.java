package io.fairwatt.lake;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs independent writes at once. */
public final class SideBySide {
  private SideBySide() {}

  /** Waits for all, even after one has failed, and then throws the first failure. */
  public static void run(List<Runnable> writes) {
    ExecutorService pool = Executors.newCachedThreadPool();
    try {
      await(writes.stream().map(write -> CompletableFuture.runAsync(write, pool)).toList());
    } finally {
      pool.shutdown();
    }
  }

  static void await(Collection<CompletableFuture<Void>> writes) {
    try {
      CompletableFuture.allOf(writes.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
