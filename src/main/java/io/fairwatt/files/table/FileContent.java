package io.fairwatt.files.table;

import io.fairwatt.lake.FileStore;
import io.fairwatt.model.BadInputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * The unpacked bytes of a file or zip entry. Their format is detected from the first bytes, and not
 * from the name.
 */
final class FileContent implements Closeable {
  /** A sheet that compresses better than this is taken for a zip bomb. */
  private static final int BOMB_RATIO = 200;

  private static final long SMALL_BYTES = 50L << 20;

  /** The formats that the first bytes can show. */
  enum FileFormat {
    TEXT,
    ARCHIVE,
    XLSX,
    BINARY_WORKBOOK
  }

  private final TableRef table;
  private final ReadOptions options;
  private final Deque<Closeable> open = new ArrayDeque<>();
  private InputStream stream;
  private Optional<File> file;
  private FileFormat kind = FileFormat.TEXT;

  private FileContent(
      TableRef table, ReadOptions options, InputStream stream, Optional<File> file) {
    this.table = table;
    this.options = options;
    this.stream = stream;
    this.file = file;
    open.push(stream);
  }

  static FileContent of(FileStore files, TableRef table, ReadOptions options) throws IOException {
    FileContent content =
        new FileContent(table, options, files.open(table.file()), FileStore.local(table.file()));
    try {
      content.identify();
      if (!table.entry().isEmpty()) {
        ZipFile zip = content.zip();
        content.unpack(zip.getInputStream(zip.getEntry(table.entry())));
        content.identify();
      }
      return content;
    } catch (IOException | RuntimeException e) {
      content.close();
      throw e;
    }
  }

  FileFormat kind() {
    return kind;
  }

  InputStream stream() {
    return stream;
  }

  List<String> entries() throws IOException {
    return zip().stream()
        .filter(entry -> !entry.isDirectory())
        .map(ZipEntry::getName)
        .sorted()
        .toList();
  }

  ExcelReader workbook() throws IOException {
    ExcelReader reader =
        kind == FileFormat.XLSX && options.excelReader() == ReadOptions.ExcelLibrary.FASTEXCEL
            ? new FastExcelReader(onDisk())
            : new SparkExcelReader(
                table.toString(),
                onDisk(),
                kind == FileFormat.BINARY_WORKBOOK,
                kind == FileFormat.XLSX ? null : options.password());
    open.push(reader);
    return reader;
  }

  @Override
  public void close() throws IOException {
    while (!open.isEmpty()) {
      open.pop().close();
    }
  }

  private void identify() throws IOException {
    String magic = peek();
    if (magic.startsWith("1f8b")) {
      unpack(new GZIPInputStream(stream, 1 << 16));
      magic = peek();
    }
    kind = magic.equals("d0cf11e0") ? FileFormat.BINARY_WORKBOOK : FileFormat.TEXT;
    if (magic.equals("504b0304") || magic.equals("504b0506")) {
      ZipFile zip = zip();
      kind = zip.getEntry("[Content_Types].xml") == null ? FileFormat.ARCHIVE : FileFormat.XLSX;
      requireWithinLimit(zip.stream().mapToLong(ZipEntry::getSize).sum());
      if (kind == FileFormat.XLSX
          && zip.stream()
              .anyMatch(
                  part ->
                      part.getSize()
                          > Math.max(SMALL_BYTES, BOMB_RATIO * part.getCompressedSize()))) {
        throw BadInputException.of(
            "%s unzips to over %d times its size, which is past the limit for a workbook.",
            table, BOMB_RATIO);
      }
    }
  }

  private String peek() throws IOException {
    stream = new BufferedInputStream(stream);
    stream.mark(4);
    String magic = HexFormat.of().formatHex(stream.readNBytes(4));
    stream.reset();
    return magic;
  }

  /** Switches to a decompressed stream, and checks its size while it is read. */
  private void unpack(InputStream inner) {
    open.push(inner);
    file = Optional.empty();
    stream =
        new org.apache.commons.io.input.ProxyInputStream(inner) {
          private long total;

          @Override
          protected void afterRead(int count) {
            requireWithinLimit(total += Math.max(0, count));
          }
        };
  }

  private void requireWithinLimit(long unzippedBytes) {
    if (unzippedBytes > options.mostUnzippedBytes()) {
      throw BadInputException.of(
          "%s unzips to more than the limit of %,d MB (ingest.limits.unzipped-mb).",
          table, options.mostUnzippedBytes() >> 20);
    }
  }

  private ZipFile zip() throws IOException {
    ZipFile zip;
    try {
      zip = new ZipFile(onDisk());
    } catch (ZipException e) {
      // Windows writes entry names in its old code page.
      zip = new ZipFile(onDisk(), Charset.forName("IBM437"));
    }
    open.push(zip);
    return zip;
  }

  /**
   * The content as a local file, copied if need be, because zip files and workbooks need random
   * access.
   */
  private File onDisk() throws IOException {
    if (file.isEmpty()) {
      Path copy = Files.createTempFile("fairwatt", ".part");
      open.push(() -> Files.deleteIfExists(copy));
      try (OutputStream out = Files.newOutputStream(copy)) {
        stream.transferTo(out);
      }
      file = Optional.of(copy.toFile());
    }
    return file.get();
  }
}
