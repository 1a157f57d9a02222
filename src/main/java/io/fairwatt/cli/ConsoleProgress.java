package io.fairwatt.cli;

import io.fairwatt.api.Listener;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Prints each step with the time so far. While a long one lasts, a terminal gets a bar, and a log a
 * line now and then.
 */
final class ConsoleProgress implements Listener, AutoCloseable {
  private static final int QUIET_MILLIS = 15_000;
  private static final int BAR_MILLIS = 500;
  private static final int BAR_WIDTH = 30;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream err;
  private final boolean terminal;
  private final long startNanos = System.nanoTime();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private @Nullable Future<?> reminder;
  private boolean barShown;

  ConsoleProgress(PrintStream err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public synchronized void step(String what) {
    pause();
    err.println(stamped(what));
    int millis = terminal ? BAR_MILLIS : QUIET_MILLIS;
    reminder =
        timer.scheduleAtFixedRate(
            () -> remind(what),
            2L * BAR_MILLIS + (terminal ? 0 : millis),
            millis,
            TimeUnit.MILLISECONDS);
  }

  @Override
  public synchronized void warn(String warning) {
    erase();
    err.println("Warning: " + warning);
  }

  /** Clears the bar until the next step, so that results can be printed. */
  synchronized void pause() {
    if (reminder != null) {
      reminder.cancel(false);
      reminder = null;
    }
    erase();
  }

  @Override
  public void close() {
    pause();
    timer.shutdownNow();
  }

  static String bar(TaskCount.TaskProgress tasks) {
    int filled = BAR_WIDTH * Math.min(tasks.done(), tasks.all()) / Math.max(1, tasks.all());
    return "["
        + "#".repeat(filled)
        + "-".repeat(BAR_WIDTH - filled)
        + "]"
        + (tasks.all() == 0 ? "" : " " + counted(tasks));
  }

  private static String counted(TaskCount.TaskProgress tasks) {
    return tasks.done() + " of " + tasks.all() + " tasks";
  }

  private synchronized void remind(String what) {
    TaskCount.TaskProgress tasks = TaskCount.now();
    if (reminder != null && terminal) {
      err.print(ERASE_LINE + stamped(bar(tasks)));
      err.flush();
      barShown = true;
    } else if (reminder != null) {
      err.println(
          stamped(
              what + " (still working" + (tasks.all() == 0 ? "" : ", " + counted(tasks)) + ")"));
    }
  }

  private void erase() {
    if (barShown) {
      err.print(ERASE_LINE);
      barShown = false;
    }
  }

  private String stamped(String what) {
    return String.format(Locale.ROOT, "[%5.1f s] %s", (System.nanoTime() - startNanos) / 1e9, what);
  }
}
