package io.fairwatt.engine;

import static java.util.stream.Collectors.joining;

import io.fairwatt.model.BadInputException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Tells in one line what ran out or broke, where the cause is the machine's and not a bug. */
public final class Failures {
  private static final Pattern OUT_OF_MEMORY =
      Pattern.compile(
          "OutOfMemory|INVALID_DRIVER_MEMORY|exit(ed with)? (code|status):? (52|137)\\b|exceeding (physical )?memory limits|Not enough memory to build");
  private static final Pattern FULL_DISK =
      Pattern.compile("No space left on device|Disk quota exceeded|not enough space on the disk");
  private static final Pattern TABLE_FILE =
      Pattern.compile(
          "/[^\\s'\"]*(/part-[^\\s/]*\\.parquet|/[-0-9a-f]{36}[^\\s/]*\\.parquet|/_delta_log[\\w./]*\\w|/_delta_log)");
  private static final Pattern DAMAGE =
      Pattern.compile(
          "FileNotFound|NoSuchFile|does not exist|not a Parquet file|[Cc]hecksum|CRC|EOF|Thrift|TProtocol|Decoding|JsonParse|JsonEOF|[Ff]ooter|not contiguous|[Uu]ncompress");

  /** A heap that has been so full is why Spark stopped, though it does not say so. */
  private static final double FULL_HEAP = 0.9;

  private Failures() {}

  /** The user's fault, where that is what Spark has wrapped. */
  public static Optional<BadInputException> badInput(Throwable failure) {
    return Optional.ofNullable(ExceptionUtils.throwableOfType(failure, BadInputException.class));
  }

  /** What ran out or is damaged, and what helps. */
  public static Optional<String> ofTheMachine(Throwable failure) {
    String text =
        ExceptionUtils.getThrowableList(failure).stream()
            .map(Throwable::toString)
            .collect(joining("\n"));
    if (FULL_DISK.matcher(text).find()) {
      return Optional.of(
          "A disk is full. Free some space for the lake, the output folder or Spark's scratch files, which spark.local.dir moves, and run again.");
    }
    if (badInput(failure).isPresent()) {
      return Optional.empty();
    }
    if (text.contains("spark.driver.maxResultSize")) {
      return Optional.of(
          "The results are too large for the driver. Raise spark.driver.maxResultSize, or select fewer assets.");
    }
    if (OUT_OF_MEMORY.matcher(text).find() || (text.contains("SparkContext") && heapWasFull())) {
      return Optional.of(
          outOfMemory(text.contains("Lost task") && !text.contains("executor driver")));
    }
    Matcher file = TABLE_FILE.matcher(text);
    return file.find() && DAMAGE.matcher(text).find()
        ? Optional.of(
            "A table's file is damaged or missing: "
                + file.group().replaceFirst("^/+", "/")
                + ". Restore it from a backup. If it is the lake's, maintain --verify lists all such files, and maintain --repair takes them out.")
        : Optional.empty();
  }

  /** What the table {@code runs} says of a failure. */
  static String message(Throwable failure) {
    return Settings.withoutCredentials(
        ofTheMachine(failure)
            .or(() -> badInput(failure).map(Throwable::getMessage))
            .orElseGet(() -> ExceptionUtils.getRootCauseMessage(failure)));
  }

  private static String outOfMemory(boolean onExecutor) {
    return (onExecutor
            ? "An executor ran out of memory. Raise spark.executor.memory"
            : String.format(
                Locale.ROOT,
                "Java ran out of its %,d MB of memory. Raise FAIRWATT_MEMORY, or on a cluster spark.driver.memory",
                Runtime.getRuntime().maxMemory() >> 20))
        + ". Fewer simulations or fewer assets in one run need less.";
  }

  private static boolean heapWasFull() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
        .map(MemoryPoolMXBean::getPeakUsage)
        .anyMatch(peak -> peak.getMax() > 0 && peak.getUsed() > FULL_HEAP * peak.getMax());
  }
}
