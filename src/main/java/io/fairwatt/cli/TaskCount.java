package io.fairwatt.cli;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Counts the tasks of the embedded session's running stages. Spark makes it, by its name. */
public final class TaskCount extends SparkListener {
  /** So many of all the tasks of the stages under way have ended. */
  record TaskProgress(int done, int all) {}

  /** Static, because Spark gives no way to reach the listener that it has made. */
  private static final Map<Integer, TaskProgress> STAGES = new ConcurrentHashMap<>();

  static TaskProgress now() {
    return STAGES.values().stream()
        .reduce(new TaskProgress(0, 0), (a, b) -> new TaskProgress(a.done + b.done, a.all + b.all));
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted event) {
    STAGES.put(event.stageInfo().stageId(), new TaskProgress(0, event.stageInfo().numTasks()));
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    STAGES.computeIfPresent(
        event.stageId(), (id, share) -> new TaskProgress(share.done + 1, share.all));
  }

  @Override
  public void onStageCompleted(SparkListenerStageCompleted event) {
    STAGES.remove(event.stageInfo().stageId());
  }
}
