package org.layeredfmm.spark.internal.stage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.StageInfo;

/** What Spark measured of the stages that ran during some work. */
public final class StageLog {
  private static final String MARKER = "flush the stage log";

  /**
   * A finished stage.
   *
   * @param name its name
   * @param description the same for all stages on one layer's partitions; else empty, by default
   * @param taskMillis the run times of its tasks, by partition
   * @param shuffledBytes what it wrote to a shuffle, after compression
   * @param companions how many other stages were running when it ended
   */
  public record Stage(
      String name,
      String description,
      Map<Integer, Long> taskMillis,
      long shuffledBytes,
      int companions) {}

  private StageLog() {}

  /** Runs the work and returns its stages in the order they ended. */
  public static List<Stage> of(JavaSparkContext context, Runnable work) {
    listen(context, () -> {}); // drains the events of earlier work
    return listen(context, work);
  }

  private static List<Stage> listen(JavaSparkContext context, Runnable work) {
    Listener listener = new Listener();
    context.sc().addSparkListener(listener);
    try {
      work.run();
      // Events come late but in order, so all have come when those of a last stage do.
      Stages.named(context, MARKER, () -> context.parallelize(List.of(0), 1).count());
      return listener.complete.orTimeout(1, TimeUnit.MINUTES).join();
    } finally {
      context.sc().removeSparkListener(listener);
    }
  }

  private static final class Listener extends SparkListener {
    private final Map<Integer, Stage> running = new HashMap<>();
    private final List<Stage> stages = new ArrayList<>();
    private final CompletableFuture<List<Stage>> complete = new CompletableFuture<>();

    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted event) {
      StageInfo info = event.stageInfo();
      String description = event.properties().getProperty(Stages.DESCRIPTION, "");
      running.put(info.stageId(), new Stage(info.name(), description, new HashMap<>(), 0, 0));
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd event) {
      Stage stage = running.get(event.stageId());
      TaskMetrics metrics = event.taskMetrics();
      if (stage != null && metrics != null) {
        stage.taskMillis.merge(
            event.taskInfo().partitionId(), metrics.executorRunTime(), Long::sum);
      }
    }

    @Override
    public void onStageCompleted(SparkListenerStageCompleted event) {
      StageInfo info = event.stageInfo();
      Stage stage = running.remove(info.stageId());
      if (info.name().equals(MARKER)) {
        complete.complete(List.copyOf(stages));
      } else if (stage != null) {
        long bytes = info.taskMetrics().shuffleWriteMetrics().bytesWritten();
        stages.add(
            new Stage(stage.name, stage.description, stage.taskMillis, bytes, running.size()));
      }
    }
  }
}
