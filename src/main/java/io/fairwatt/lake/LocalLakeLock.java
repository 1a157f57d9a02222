package io.fairwatt.lake;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * Lets one run at a time use a local lake, because a local rename cannot refuse a second writer as
 * Delta's commit needs. The system frees the lock when its process dies.
 */
final class LocalLakeLock implements LakeLock {
  /** A file lock belongs to the whole process, so its threads queue here. */
  private static final Map<String, Semaphore> IN_PROCESS = new ConcurrentHashMap<>();

  private final Semaphore inProcess;
  private final FileChannel channel;

  private LocalLakeLock(Semaphore inProcess, FileChannel channel) {
    this.inProcess = inProcess;
    this.channel = channel;
  }

  static LocalLakeLock acquire(File file, Runnable onWait) throws IOException {
    Files.createDirectories(file.getParentFile().toPath());
    Semaphore inProcess =
        IN_PROCESS.computeIfAbsent(file.getCanonicalPath(), unused -> new Semaphore(1));
    inProcess.acquireUninterruptibly();
    try {
      FileChannel channel =
          FileChannel.open(file.toPath(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        onWait.run();
        channel.lock();
      }
      return new LocalLakeLock(inProcess, channel);
    } catch (IOException e) {
      inProcess.release();
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      inProcess.release();
    }
  }
}
