package io.fairwatt.lake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommitLogTest {
  @TempDir Path table;

  private CommitLog log(String... names) throws IOException {
    for (String name : names) {
      Files.createFile(
          Files.createDirectories(table.resolve("_delta_log")).resolve("0".repeat(18) + name));
    }
    return CommitLog.of(new FileStore(Map.of()), table.toString());
  }

  @Test
  void aTableWithoutACommitHasNoVersion() throws IOException {
    assertThat(log().newest()).isEqualTo(-1);
    assertThat(log("00.json.tmp").newest()).isEqualTo(-1);
  }

  @Test
  void aWholeLogHoldsEveryVersion() throws IOException {
    CommitLog log = log("00.json", "00.crc", "01.json");
    assertThat(log.newest()).isEqualTo(1);
    assertThat(LongStream.range(0, 3).filter(log::holds).toArray()).containsExactly(0, 1);
  }

  @Test
  void anExpiredLogHoldsTheVersionsFromItsCheckpointOn() throws IOException {
    CommitLog log = log("09.json", "10.checkpoint.parquet", "10.json", "11.json");
    assertThat(LongStream.range(0, 13).filter(log::holds).toArray()).containsExactly(10, 11);
  }
}
