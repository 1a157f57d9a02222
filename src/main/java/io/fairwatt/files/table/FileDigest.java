package io.fairwatt.files.table;

import static java.util.stream.Collectors.joining;

import io.fairwatt.lake.FileStamp;
import io.fairwatt.lake.FileStore;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.fs.FileStatus;

/**
 * What one pass over a file's bytes tells.
 *
 * @param checksum SHA-256, in hexadecimal
 * @param cutOff whether it is text that ends in the middle of a row
 */
public record FileDigest(String file, String checksum, long bytes, boolean cutOff)
    implements Serializable {
  private static final int BLOCK = 1 << 16;

  /** Reads a file, and refuses one that has changed since it was found. */
  public static FileDigest of(FileStore store, FileStamp found) {
    String file = found.file();
    if (store.status(file).filter(FileStatus::isDirectory).isPresent()) {
      List<FileStatus> parts = filesUnder(store, file).toList();
      String listing =
          parts.stream()
              .map(part -> part.getPath() + " " + part.getLen() + " " + part.getModificationTime())
              .sorted()
              .collect(joining("\n"));
      long bytes = parts.stream().mapToLong(FileStatus::getLen).sum();
      return new FileDigest(file, DigestUtils.sha256Hex(listing), bytes, false);
    }
    FileDigest digest = ofBytes(store, file);
    // Some stores list times more finely than they give a single file's.
    boolean same =
        store
            .status(file)
            .filter(now -> Math.abs(now.getModificationTime() - found.modified()) < 1000)
            .isPresent();
    if (!same || digest.bytes != found.bytes()) {
      throw BadInputException.of(
          "%s changed while it was being read. Run again once it is complete.", file);
    }
    return digest;
  }

  public static FileDigest ofBytes(FileStore store, String file) {
    MessageDigest sha = DigestUtils.getSha256Digest();
    try (InputStream in = store.open(file)) {
      byte[] head = in.readNBytes(BLOCK);
      byte[] before = new byte[0];
      byte[] last = before;
      long bytes = 0;
      for (byte[] block = head; block.length > 0; block = in.readNBytes(BLOCK)) {
        sha.update(block);
        bytes += block.length;
        before = last;
        last = block;
      }
      return new FileDigest(
          file,
          HexFormat.of().formatHex(sha.digest()),
          bytes,
          CutOffCheck.looksCutOff(head, ArrayUtils.addAll(before, last)));
    } catch (IOException e) {
      throw FileStore.failure("read", file, e);
    }
  }

  public Optional<Warning> warning() {
    return cutOff
        ? Optional.of(
            Warning.about(
                file,
                "the file looks cut off: its last row has no line end, and is shorter than the rows above it. Check its last value, and whether rows are missing."))
        : Optional.empty();
  }

  private static Stream<FileStatus> filesUnder(FileStore store, String folder) {
    return store.list(folder).stream()
        .flatMap(
            entry ->
                entry.isDirectory()
                    ? filesUnder(store, entry.getPath().toString())
                    : Stream.of(entry));
  }
}
