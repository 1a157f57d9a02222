package io.fairwatt.lake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.Abortable;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.StreamCapabilities;
import org.junit.jupiter.api.Test;

class FileStoreTest {
  private static final Map<String, String> OBJECTS = new ConcurrentHashMap<>();

  /** Like S3A's stream: closing it publishes the object, unless it was aborted. */
  private static final class Upload extends ByteArrayOutputStream
      implements Abortable, StreamCapabilities {
    private final String name;
    private boolean aborted;

    Upload(String name) {
      this.name = name;
    }

    @Override
    public boolean hasCapability(String capability) {
      return capability.equals(ABORTABLE_STREAM);
    }

    @Override
    public AbortableResult abort() {
      aborted = true;
      return null;
    }

    @Override
    public void close() {
      if (!aborted) {
        OBJECTS.put(name, toString(StandardCharsets.UTF_8));
      }
    }
  }

  static final class MemoryStore extends RawLocalFileSystem {
    @Override
    public FSDataOutputStream create(org.apache.hadoop.fs.Path path, boolean overwrite) {
      return new FSDataOutputStream(new Upload(path.getName()), null);
    }
  }

  @Test
  void aFailedWriteLeavesTheStoredObjectAsItWas() {
    FileStore files = new FileStore(Map.of("fs.memory.impl", MemoryStore.class.getName()));
    files.writeText("memory:///prices.csv", "every row");
    assertThatThrownBy(
            () ->
                files.write(
                    "memory:///prices.csv",
                    out -> {
                      out.write('x');
                      throw new IllegalStateException("lost an executor");
                    }))
        .hasMessage("lost an executor");
    assertThat(OBJECTS).containsEntry("prices.csv", "every row");
  }
}
