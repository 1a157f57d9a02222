package io.fairwatt.lake;

import io.fairwatt.model.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.hadoop.fs.FileStatus;

/**
 * Lets one run at a time use a remote lake, where there are no file locks. A run writes its ticket
 * and then lists all tickets, so of two rivals at least one sees the other and steps back. The
 * holder keeps its ticket fresh, and that of a killed run expires.
 */
final class LeasedLakeLock implements LakeLock {
  static final Duration EXPIRY = Duration.ofSeconds(90);
  private static final Duration RENEWAL = Duration.ofSeconds(10);

  private final FileStore files;
  private final String folder;
  private final String name = UUID.randomUUID().toString();
  private final InstantSource clock;
  private final ScheduledExecutorService renewals =
      Executors.newSingleThreadScheduledExecutor(
          new BasicThreadFactory.Builder().daemon(true).build());
  private volatile Instant renewed;

  private LeasedLakeLock(FileStore files, String folder, InstantSource clock) {
    this.files = files;
    this.folder = folder;
    this.clock = clock;
    renewed = clock.instant();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failed renewal shows in requireHeld.
  static LeasedLakeLock acquire(
      FileStore files, String folder, InstantSource clock, Runnable onWait) {
    LeasedLakeLock lease = new LeasedLakeLock(files, folder, clock);
    for (int attempt = 0; !lease.isAlone(); attempt++) {
      files.delete(lease.ticket());
      if (attempt == 0) {
        onWait.run();
      }
      // Unequal pauses part two rivals that stepped back together.
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(200_000_000, 2_000_000_000));
    }
    lease.renewals.scheduleWithFixedDelay(
        lease::renew, RENEWAL.toSeconds(), RENEWAL.toSeconds(), TimeUnit.SECONDS);
    return lease;
  }

  @Override
  public synchronized void requireHeld() {
    // A rival removes an expired ticket before it goes on, so one that is still there has held.
    if (hasLapsed() && !(files.exists(ticket()) && isAlone())) {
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
    renewals.shutdown();
    files.delete(ticket());
  }

  /** Ages are by the store's own clock, so those of the machines need not agree. */
  private boolean isAlone() {
    writeTicket();
    long now = files.status(ticket()).orElseThrow().getModificationTime();
    boolean alone = true;
    for (FileStatus other : files.list(folder)) {
      if (now - other.getModificationTime() > EXPIRY.toMillis()) {
        files.delete(other.getPath().toString());
      } else {
        alone &= other.getPath().getName().equals(name);
      }
    }
    return alone;
  }

  private synchronized void renew() {
    try {
      if (!renewals.isShutdown() && !hasLapsed()) {
        writeTicket();
      }
    } catch (BadInputException unreachable) {
      // The next renewal may get through. On a volume, only those of requireHeld may.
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
