package io.fairwatt.lake;

import static java.util.Objects.requireNonNull;

import io.fairwatt.model.BadInputException;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.collection.JavaConverters;

/**
 * Files on any Hadoop file system, from the driver or an executor. Credentials come from the
 * session's {@code spark.hadoop.*} settings and the standard chains, never from a URI.
 */
public final class FileStore implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String VOLUME_URI = "dbfs:/Volumes/";
  private static final String HADOOP_PREFIX = "spark.hadoop.";
  private static final Pattern SCHEME =
      Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*", Pattern.DOTALL);
  private static final Pattern SECRET = Pattern.compile("://[^/@]*:[^@]*@|://.*\\?.*=");

  /** Names a folder to treat as Databricks' {@code /Volumes}. */
  public static final String VOLUMES = "spark.fairwatt.volumes";

  private final @Nullable String volumes;
  private final Map<String, String> hadoopSettings = new HashMap<>();
  private transient @Nullable Configuration configuration;
  private transient @Nullable BiConsumer<String, List<FileStamp>> inputListener;

  private interface FileSystemFactory {
    FileSystem to(URI store, Configuration configuration) throws IOException;
  }

  /** Writes a file's content. */
  public interface ContentWriter {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Takes the {@code spark.hadoop.*} and {@code fs.*} entries of Spark's settings. */
  public FileStore(Map<String, String> sparkSettings) {
    // Elsewhere /Volumes is an ordinary folder, such as a Mac's external disks.
    volumes =
        sparkSettings.getOrDefault(
            VOLUMES, System.getenv("DATABRICKS_RUNTIME_VERSION") == null ? null : "/Volumes");
    sparkSettings.forEach(
        (key, value) -> {
          if (key.startsWith(HADOOP_PREFIX)) {
            hadoopSettings.put(key.substring(HADOOP_PREFIX.length()), value);
          } else if (key.startsWith("fs.")) {
            hadoopSettings.put(key, value);
          }
        });
  }

  private FileStore(FileStore other) {
    volumes = other.volumes;
    hadoopSettings.putAll(other.hadoopSettings);
    configuration = other.configuration();
  }

  /** The same files, with a listener on the driver for those that are found as inputs. */
  public FileStore withInputListener(BiConsumer<String, List<FileStamp>> listener) {
    FileStore watched = new FileStore(this);
    watched.inputListener = listener;
    return watched;
  }

  /** Tells the listener which files a path, folder or glob names. */
  public void foundInputs(String location, List<FileStamp> files) {
    if (inputListener != null) {
      inputListener.accept(location, files);
    }
  }

  public static FileStore of(SparkSession spark) {
    return new FileStore(JavaConverters.mapAsJavaMap(spark.conf().getAll()));
  }

  /**
   * Reads a file before there is a session. Hadoop keeps the first file system that it makes for a
   * bucket, with its settings, so this one must not be kept: the file may hold more of them.
   */
  public static String readOnce(Map<String, String> sparkSettings, String location) {
    FileStore files = new FileStore(sparkSettings);
    try (FileSystem own = files.connect(location, FileSystem::newInstance);
        InputStream in = own.open(path(location))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw failure("read", location, e);
    }
  }

  public static boolean isUri(String location) {
    return SCHEME.matcher(location).matches();
  }

  /** The local file that a location names, if it is one. */
  public static Optional<File> local(String location) {
    if (!isUri(location)) {
      return Optional.of(new File(location).getAbsoluteFile());
    }
    return location.startsWith("file:") || location.startsWith(VOLUME_URI)
        ? Optional.of(new File(new Path(location).toUri().getPath()))
        : Optional.empty();
  }

  /** Refuses a URI that holds a password or a signature, because Spark would log it. */
  public static String requireNoSecret(String location) {
    if (SECRET.matcher(location).find()) {
      throw BadInputException.of(
          "A %s URI holds credentials, which would end up in logs. Give them through the environment or spark.hadoop.* settings.",
          location.substring(0, location.indexOf(':')));
    }
    return location;
  }

  /** A location without a scheme is local, even where Hadoop's default file system is not. */
  public static Path path(String location) {
    if (location.startsWith(VOLUME_URI)) {
      return path(location.substring("dbfs:".length()));
    }
    return isUri(location)
        ? new Path(requireNoSecret(location))
        : new Path("file", null, new File(location).getAbsolutePath());
  }

  /** Spark reaches a volume by its bare path, and must not take it for a local disk. */
  public String forSpark(String location) {
    return isOnVolume(location) ? path(location).toUri().getPath() : path(location).toString();
  }

  /** Whether this is a platform with Unity Catalog's volumes. */
  boolean hasVolumes() {
    return volumes != null;
  }

  /** A volume is mounted like a disk, but has no locks, appends, random writes or atomic moves. */
  public boolean isOnVolume(String location) {
    return volumes != null
        && local(location).filter(file -> file.toPath().startsWith(volumes)).isPresent();
  }

  /** The file that a location names, if it is on an ordinary disk. */
  Optional<File> onDisk(String location) {
    return local(location).filter(unused -> !isOnVolume(location));
  }

  public static String child(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  /** Local files are taken as they are, without Hadoop's checksum files. */
  public FileSystem fileSystem(String location) {
    FileSystem system = connect(location, FileSystem::get);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  private FileSystem connect(String location, FileSystemFactory connection) {
    try {
      return connection.to(path(location).toUri(), configuration());
    } catch (NoClassDefFoundError e) {
      throw BadInputException.of(
          "Cannot reach %s: the class %s is missing. For S3, run the launcher with FAIRWATT_S3=1, or put hadoop-aws and the AWS SDK on the cluster.",
          location, e.getMessage());
    } catch (IOException e) {
      throw failure("reach", location, e);
    }
  }

  public Optional<FileStatus> status(String location) {
    try {
      return Optional.of(fileSystem(location).getFileStatus(path(location)));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw failure("reach", location, e);
    }
  }

  public boolean exists(String location) {
    return status(location).isPresent();
  }

  /** What a folder holds, or nothing where there is no folder. */
  public List<FileStatus> list(String folder) {
    try {
      return List.of(fileSystem(folder).listStatus(path(folder)));
    } catch (FileNotFoundException e) {
      return List.of();
    } catch (IOException e) {
      throw failure("read", folder, e);
    }
  }

  public InputStream open(String location) {
    try {
      // Hadoop's local stream reads slowly, and cannot open a name with a colon.
      Optional<File> file = local(location);
      return file.isPresent()
          ? new java.io.FileInputStream(file.get())
          : fileSystem(location).open(path(location));
    } catch (IOException e) {
      throw failure("read", location, e);
    }
  }

  /** Reads a file to its end, to show that it can be read. */
  void readThrough(String location) {
    try (InputStream in = open(location)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw failure("read", location, e);
    }
  }

  public String readText(String location) {
    try (InputStream in = open(location)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw failure("read", location, e);
    }
  }

  /** Replaces a file. Where its content fails half-way, the earlier file stays. */
  public void write(String location, ContentWriter content) {
    try {
      Optional<File> file = local(location);
      if (file.isEmpty()) {
        upload(location, content);
        return;
      }
      java.nio.file.Path target = file.get().toPath();
      boolean onVolume = isOnVolume(location);
      java.nio.file.Path draft =
          onVolume
              ? Files.createTempFile("fairwatt", ".part")
              : target.resolveSibling("." + UUID.randomUUID() + ".tmp");
      try {
        Files.createDirectories(requireNonNull(target.getParent()));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
          content.writeTo(out);
        }
        if (onVolume) {
          try (OutputStream out = Files.newOutputStream(target)) {
            Files.copy(draft, out);
          }
        } else {
          Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        }
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw failure("write", location, e);
    }
  }

  public void writeText(String location, String text) {
    write(location, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public void delete(String location) {
    try {
      fileSystem(location).delete(path(location), true);
    } catch (IOException e) {
      throw failure("delete", location, e);
    }
  }

  /** Says in plain words why a location cannot be used. */
  public static BadInputException failure(String verb, String location, IOException cause) {
    String detail = String.valueOf(cause.getMessage());
    String reason;
    if (cause.getClass().getSimpleName().equals("UnknownStoreException")
        || detail.contains("NoSuchBucket")) {
      reason = "the bucket does not exist";
    } else if (cause instanceof AccessDeniedException) {
      reason = "access is denied. Check the credentials and their permissions";
    } else if (cause instanceof java.nio.file.FileAlreadyExistsException) {
      reason = detail + " is a file, not a folder";
    } else {
      reason = detail.lines().findFirst().orElse(cause.getClass().getSimpleName());
    }
    return BadInputException.of("Cannot %s %s: %s.", verb, location, reason);
  }

  /** Closing an S3A stream publishes whatever it was given, so a failed write must abort first. */
  private void upload(String location, ContentWriter content) throws IOException {
    try (FSDataOutputStream out = fileSystem(location).create(path(location), true)) {
      boolean whole = false;
      try {
        content.writeTo(out);
        whole = true;
      } finally {
        if (!whole && out.hasCapability(StreamCapabilities.ABORTABLE_STREAM)) {
          out.abort();
        }
      }
    }
  }

  synchronized Configuration configuration() {
    if (configuration == null) {
      Configuration made = new Configuration();
      hadoopSettings.forEach(made::set);
      configuration = made;
    }
    return configuration;
  }
}
