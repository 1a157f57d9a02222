package io.fairwatt.lake;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Runs independent writes at once. */
public final class Parallel {
  private Parallel() {}

  /** Waits for all, even after one has failed, and then throws the first failure. */
  public static void run(FileStore files, List<Runnable> writes) {
    ExecutorService pool = pool(files, Math.max(1, writes.size()));
    try {
      await(writes.stream().map(write -> CompletableFuture.runAsync(write, pool)).toList());
    } finally {
      pool.shutdown();
    }
  }

  /**
   * Unity Catalog's credentials belong to the calling thread, and a plain pool's threads lack them.
   * So there, each write is made at once by its caller.
   */
  static ExecutorService pool(FileStore files, int threads) {
    return files.hasVolumes() ? new OnCaller() : Executors.newFixedThreadPool(threads);
  }

  static void await(Collection<CompletableFuture<Void>> writes) {
    try {
      CompletableFuture.allOf(writes.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static final class OnCaller extends ThreadPoolExecutor {
    OnCaller() {
      super(0, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>());
    }

    @Override
    public void execute(Runnable write) {
      write.run();
    }
  }
}
