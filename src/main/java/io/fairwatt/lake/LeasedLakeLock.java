package io.fairwatt.lake;

import io.fairwatt.model.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.util.ThreadUtils;

/**
 * Lets one run at a time use a remote lake, where there are no file locks. A run writes its ticket
 * and then lists all tickets, so of two rivals at least one sees the other and steps back. The
 * holder keeps its ticket fresh, and that of a killed run expires.
 *
 * <p>Unity Catalog may deny a volume to the thread that does so. A run that finds this takes a
 * ticket that lasts for hours, and refreshes it at each commit.
 */
final class LeasedLakeLock implements LakeLock {
  static final Duration EXPIRY = Duration.ofSeconds(90);
  static final Duration UNRENEWED_EXPIRY = Duration.ofHours(12);
  private static final String UNRENEWED = ".unrenewed";
  private static final Duration RENEWAL = Duration.ofSeconds(10);

  private final FileStore files;
  private final String folder;
  private final String name;
  private final InstantSource clock;
  private final ExecutorService renewals;
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile Instant renewed;

  private LeasedLakeLock(
      FileStore files, String folder, InstantSource clock, ExecutorService renewals) {
    this.renewals = renewals;
    this.files = files;
    this.folder = folder;
    this.clock = clock;
    renewed = clock.instant();
    String id = UUID.randomUUID().toString();
    name =
        !files.isOnVolume(folder) || canWrite(files, folder + "-" + id, renewals)
            ? id
            : id + UNRENEWED;
  }

  private static boolean canWrite(FileStore files, String probe, ExecutorService thread) {
    try {
      CompletableFuture.runAsync(
              () -> {
                files.writeText(probe, "");
                files.delete(probe);
              },
              thread)
          .join();
      return true;
    } catch (CompletionException | RejectedExecutionException denied) {
      return false;
    }
  }

  /**
   * Waits for the turn.
   *
   * @param onWait is told once that the run waits, with a remark that may be empty
   */
  static LeasedLakeLock acquire(
      FileStore files, String folder, InstantSource clock, Consumer<String> onWait) {
    // Databricks passes Unity Catalog's credentials to Spark's own pools, but not to scheduled
    // ones.
    return acquire(
        files, folder, clock, onWait, ThreadUtils.newDaemonFixedThreadPool(1, "fairwatt-lease"));
  }

  static LeasedLakeLock acquire(
      FileStore files,
      String folder,
      InstantSource clock,
      Consumer<String> onWait,
      ExecutorService renewals) {
    LeasedLakeLock lease = new LeasedLakeLock(files, folder, clock, renewals);
    for (int attempt = 0; !lease.isAlone(); attempt++) {
      files.delete(lease.ticket());
      if (attempt == 0) {
        onWait.accept(
            files.list(folder).stream()
                .filter(other -> other.getPath().getName().endsWith(UNRENEWED))
                .map(other -> ". If it was killed, delete " + other.getPath())
                .findFirst()
                .orElse(""));
      }
      // Unequal pauses part two rivals that stepped back together.
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(200_000_000, 2_000_000_000));
    }
    if (!lease.name.endsWith(UNRENEWED)) {
      renewals.execute(lease::renewUntilClosed);
    }
    return lease;
  }

  @Override
  public synchronized void requireHeld() {
    // A rival removes an expired ticket before it goes on, so one that is still there has held.
    if ((name.endsWith(UNRENEWED) || hasLapsed()) && !(files.exists(ticket()) && isAlone())) {
      renewed = Instant.EPOCH;
      files.delete(ticket());
      throw new IllegalStateException(
          "This run could not renew its turn in "
              + folder
              + ", so another may have used the lake since. Run it again.");
    }
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    renewals.shutdown();
    files.delete(ticket());
  }

  /** Ages are by the store's own clock, so those of the machines need not agree. */
  private boolean isAlone() {
    writeTicket();
    long now = files.status(ticket()).orElseThrow().getModificationTime();
    boolean alone = true;
    for (FileStatus other : files.list(folder)) {
      Duration expiry = other.getPath().getName().endsWith(UNRENEWED) ? UNRENEWED_EXPIRY : EXPIRY;
      if (now - other.getModificationTime() > expiry.toMillis()) {
        files.delete(other.getPath().toString());
      } else {
        alone &= other.getPath().getName().equals(name);
      }
    }
    return alone;
  }

  private void renewUntilClosed() {
    try {
      while (!closed.await(RENEWAL.toSeconds(), TimeUnit.SECONDS)) {
        renew();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void renew() {
    try {
      if (!renewals.isShutdown() && !hasLapsed()) {
        writeTicket();
      }
    } catch (BadInputException unreachable) {
      // The next renewal may get through, and else requireHeld notices.
    }
  }

  private boolean hasLapsed() {
    return clock.instant().isAfter(renewed.plus(EXPIRY).minus(RENEWAL));
  }

  private void writeTicket() {
    Instant now = clock.instant();
    files.writeText(ticket(), now.toString());
    renewed = now;
  }

  private String ticket() {
    return FileStore.child(folder, name);
  }
}
