package io.fairwatt.cli;

import io.fairwatt.api.Fairwatt;
import io.fairwatt.api.InvalidInputException;
import io.fairwatt.api.ResourceException;
import io.fairwatt.model.BadInputException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.spark.SparkUserAppException;

/** The entry point, for the launcher and for spark-submit. */
public final class Main {
  public static final int DONE = 0;
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int LIMIT_BREACHED = 3;

  private Main() {}

  /** On a cluster a failure is thrown, because the process and the session are the platform's. */
  public static void main(String[] arguments) throws Exception {
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    PrintStream err = new PrintStream(System.err, true, StandardCharsets.UTF_8);
    boolean onCluster = Sessions.onCluster();
    int status = execute(arguments, out, err, !onCluster);
    if (!onCluster) {
      // Tasks of a failed job that are still running print traces while Spark shuts down.
      System.setErr(new PrintStream(OutputStream.nullOutputStream()));
      System.exit(status);
    }
    if (status != DONE) {
      throw Exit.with(status);
    }
  }

  /** Runs a command in this process and gives its exit status. */
  public static int execute(String[] arguments, PrintStream out, PrintStream err) {
    return execute(arguments, out, err, false);
  }

  private static int execute(
      String[] arguments, PrintStream out, PrintStream err, boolean ownsLog) {
    ConsoleProgress progress =
        new ConsoleProgress(err, ownsLog && Boolean.getBoolean("fairwatt.terminal"));
    Sessions sessions = new Sessions(progress, ownsLog);
    try (progress) {
      return Invocation.parse(arguments, out)
          .map(
              invocation ->
                  invocation.run(
                      Fairwatt.on(sessions).withListener(progress),
                      text -> {
                        progress.pause();
                        out.print(text);
                      }))
          .orElse(DONE);
    } catch (InvalidInputException | BadInputException e) {
      err.println("Error: " + e.getMessage());
      return BAD_INPUT;
    } catch (ResourceException e) {
      err.println("Error: " + e.getMessage());
      return FAILED;
    } catch (Exception | OutOfMemoryError e) {
      err.println("Error: " + e);
      e.printStackTrace(err);
      sessions.log().ifPresent(file -> err.println("Spark's log is in " + file));
      return FAILED;
    }
  }

  /** Apart from Main, so that {@code --help} loads no Spark class. */
  private static final class Exit {
    /** spark-submit turns its own exception into the exit status. */
    static Exception with(int status) throws ReflectiveOperationException {
      if (Sessions.onDatabricks()) {
        return new IllegalStateException(
            "Fairwatt ended with status " + status + "; the cause is in standard error.");
      }
      // Spark 4.1 added a cause to its constructor, and this must work on the wrong Spark too.
      Constructor<?> constructor = SparkUserAppException.class.getConstructors()[0];
      return (Exception)
          constructor.newInstance(
              Arrays.copyOf(new Object[] {status}, constructor.getParameterCount()));
    }
  }
}
