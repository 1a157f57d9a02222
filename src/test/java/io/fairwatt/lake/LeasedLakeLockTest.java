package io.fairwatt.lake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeasedLakeLockTest {
  private final FileStore files = new FileStore(Map.of());
  @TempDir Path folder;

  private LeasedLakeLock acquire(Runnable onWait) {
    return LeasedLakeLock.acquire(
        files, folder.toString(), InstantSource.system(), remark -> onWait.run());
  }

  @Test
  void aSecondRunWaitsForTheFirst() {
    LeasedLakeLock first = acquire(() -> Assertions.fail("The lake is free"));
    AtomicBoolean waited = new AtomicBoolean();
    LeasedLakeLock second =
        acquire(
            () -> {
              waited.set(true);
              first.close();
            });
    assertThat(waited).isTrue();
    second.close();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theTicketOfAKilledRunExpires() throws IOException {
    Path ticket = Files.createFile(folder.resolve("killed"));
    Files.setLastModifiedTime(
        ticket, FileTime.from(Instant.now().minus(LeasedLakeLock.EXPIRY.multipliedBy(2))));
    acquire(() -> Assertions.fail("Its holder is dead")).close();
    assertThat(ticket).doesNotExist();
  }

  @Test
  void aRunThatStalledPastItsTurnMayWriteOnlyIfNoOtherCameBetween() throws IOException {
    AtomicReference<Instant> now = new AtomicReference<>(Instant.now());
    try (LeasedLakeLock lease =
        LeasedLakeLock.acquire(files, folder.toString(), now::get, remark -> {})) {
      now.updateAndGet(time -> time.plus(LeasedLakeLock.EXPIRY));
      lease.requireHeld();

      now.updateAndGet(time -> time.plus(LeasedLakeLock.EXPIRY));
      Files.setLastModifiedTime(
          folder.toFile().listFiles()[0].toPath(),
          FileTime.from(Instant.now().minus(LeasedLakeLock.EXPIRY.multipliedBy(2))));
      acquire(() -> Assertions.fail("The first run's ticket has expired")).close();
      assertThatThrownBy(lease::requireHeld).hasMessageContaining("Run it again");
      assertThatThrownBy(lease::requireHeld).hasMessageContaining("Run it again");
    }
  }

  @Test
  void aRunThatCannotRenewOnAVolumeKeepsItsTurnThroughALongStep() throws IOException {
    FileStore volume = new FileStore(Map.of(FileStore.VOLUMES, folder.toString()));
    Path turns = folder.resolve("turns");
    ExecutorService denied = Executors.newSingleThreadExecutor();
    denied.shutdown();
    LeasedLakeLock first =
        LeasedLakeLock.acquire(
            volume, turns.toString(), InstantSource.system(), remark -> {}, denied);
    Path ticket = turns.toFile().listFiles()[0].toPath();
    Files.setLastModifiedTime(ticket, FileTime.from(Instant.now().minusSeconds(3600)));

    List<String> remarks = new ArrayList<>();
    LeasedLakeLock.acquire(
            volume,
            turns.toString(),
            InstantSource.system(),
            remark -> {
              remarks.add(remark);
              first.requireHeld();
              first.close();
            })
        .close();
    assertThat(remarks).singleElement().asString().contains("If it was killed", ticket.toString());
  }
}
