package org.layeredfmm.spark.internal.parquet;

import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/**
 * The tasks that outlive a failed job. Spark reports the failure while they still write, so what is
 * cleaned up at once may come back.
 */
final class Stragglers extends SparkListener {
  private static final String PROPERTY = "layeredfmm.output.job";
  private static final int PATIENCE_SECONDS = 30;

  private final String name = UUID.randomUUID().toString();
  private final CompletableFuture<Boolean> gone = new CompletableFuture<>();
  private volatile int job = -1;

  // Only Spark's listener thread touches these.
  private final Set<Integer> stages = new HashSet<>();
  private final Set<Long> running = new HashSet<>();
  private boolean ended;

  private Stragglers() {}

  /**
   * Runs an action of one job. A failure is passed on when its tasks have ended, or in a minute.
   */
  static void outlast(SparkContext context, Runnable action) {
    Stragglers tasks = new Stragglers();
    context.addSparkListener(tasks);
    context.setLocalProperty(PROPERTY, tasks.name);
    boolean succeeded = false;
    try {
      action.run();
      succeeded = true;
    } finally {
      if (!succeeded && !context.isStopped()) {
        tasks.await(context);
      }
      context.setLocalProperty(PROPERTY, null);
      context.removeSparkListener(tasks);
    }
  }

  private void await(SparkContext context) {
    try {
      // Whether the job started at all is known only when its events have arrived.
      context.listenerBus().waitUntilEmpty(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
    } catch (TimeoutException e) {
      return;
    }
    if (job >= 0) {
      gone.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }
  }

  @Override
  public void onJobStart(SparkListenerJobStart event) {
    if (event.properties() != null && name.equals(event.properties().getProperty(PROPERTY))) {
      job = event.jobId();
    }
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted event) {
    if (event.properties() != null && name.equals(event.properties().getProperty(PROPERTY))) {
      stages.add(event.stageInfo().stageId());
    }
  }

  @Override
  public void onTaskStart(SparkListenerTaskStart event) {
    if (stages.contains(event.stageId())) {
      running.add(event.taskInfo().taskId());
    }
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    running.remove(event.taskInfo().taskId());
    check();
  }

  @Override
  public void onJobEnd(SparkListenerJobEnd event) {
    ended |= event.jobId() == job;
    check();
  }

  private void check() {
    if (ended && running.isEmpty()) {
      gone.complete(true);
    }
  }
}
