package org.layeredfmm.spark.internal.stage;

import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.ArrayList;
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
   * @param taskMillis the run times of its tasks
   * @param shuffledBytes what it wrote to a shuffle, after compression
   * @param companions how many other stages were running when it ended
   */
  public record Stage(
      String name, LongSummaryStatistics taskMillis, long shuffledBytes, int companions) {}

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
    private final Map<Integer, LongSummaryStatistics> running = new HashMap<>();
    private final List<Stage> stages = new ArrayList<>();
    private final CompletableFuture<List<Stage>> complete = new CompletableFuture<>();

    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted event) {
      running.put(event.stageInfo().stageId(), new LongSummaryStatistics());
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd event) {
      LongSummaryStatistics times = running.get(event.stageId());
      TaskMetrics metrics = event.taskMetrics();
      if (times != null && metrics != null) {
        times.accept(metrics.executorRunTime());
      }
    }

    @Override
    public void onStageCompleted(SparkListenerStageCompleted event) {
      StageInfo stage = event.stageInfo();
      LongSummaryStatistics times = running.remove(stage.stageId());
      if (stage.name().equals(MARKER)) {
        complete.complete(List.copyOf(stages));
      } else if (times != null) {
        long bytes = stage.taskMetrics().shuffleWriteMetrics().bytesWritten();
        stages.add(new Stage(stage.name(), times, bytes, running.size()));
      }
    }
  }
}
