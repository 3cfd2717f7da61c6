package org.layeredfmm.spark.internal.partition;

import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.status.api.v1.ExecutorSummary;
import scala.collection.Iterator;

/**
 * The tasks that run at once, and the heap of each. As far as they can, both come from the settings
 * and not from the executors that happen to have started: they decide the partitions, which decide
 * the result's last bits.
 */
public final class Cores {
  /** For a cluster whose settings do not state its size. */
  static final int UNSTATED = 16;

  private static final String EXECUTOR_CORES = "spark.executor.cores";
  private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\d+|\\*)\\s*(?:,.*)?])?");
  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[\\s*(\\d+)\\s*,\\s*(\\d+)\\s*,.*");

  private Cores() {}

  /** Returns how many tasks these settings let run at once. */
  public static int of(SparkConf conf) {
    return conf.getInt("spark.default.parallelism", tasks(conf, allCores(conf)));
  }

  /** Returns the heap of each task. On a cluster, an executor must have started. */
  public static long heapBytes(SparkContext context) {
    return heapBytes(context.getConf(), () -> widestExecutor(context));
  }

  static long heapBytes(SparkConf conf, IntSupplier observedCores) {
    String master = conf.get("spark.master");
    if (LOCAL.matcher(master).matches()) {
      return bytes(conf, "spark.driver.memory") / tasks(conf, allCores(conf));
    }
    Matcher cluster = LOCAL_CLUSTER.matcher(master);
    int cores;
    if (takesWholeWorkers(conf)) {
      cores = observedCores.getAsInt();
    } else {
      cores =
          conf.getInt(EXECUTOR_CORES, cluster.matches() ? Integer.parseInt(cluster.group(2)) : 1);
    }
    return bytes(conf, "spark.executor.memory") / tasks(conf, cores);
  }

  private static int allCores(SparkConf conf) {
    String master = conf.get("spark.master");
    Matcher local = LOCAL.matcher(master);
    if (local.matches()) {
      String threads = local.group(1) == null ? "1" : local.group(1);
      return threads.equals("*")
          ? Runtime.getRuntime().availableProcessors()
          : Integer.parseInt(threads);
    }
    Matcher cluster = LOCAL_CLUSTER.matcher(master);
    if (cluster.matches()) {
      return Integer.parseInt(cluster.group(1)) * Integer.parseInt(cluster.group(2));
    }
    if (conf.contains("spark.cores.max")) {
      return conf.getInt("spark.cores.max", UNSTATED);
    }
    boolean dynamic = conf.getBoolean("spark.dynamicAllocation.enabled", false);
    int executors =
        conf.getInt(
            dynamic ? "spark.dynamicAllocation.maxExecutors" : "spark.executor.instances", 0);
    long cores = (long) executors * conf.getInt(EXECUTOR_CORES, 1);
    boolean stated = executors > 0 && cores < Integer.MAX_VALUE; // that value means "no limit"
    return stated && !takesWholeWorkers(conf) ? (int) cores : UNSTATED;
  }

  /** Unless told otherwise, a standalone executor takes all the free cores of its worker. */
  private static boolean takesWholeWorkers(SparkConf conf) {
    return conf.get("spark.master").startsWith("spark://") && !conf.contains(EXECUTOR_CORES);
  }

  private static int widestExecutor(SparkContext context) {
    int widest = 0; // as the driver is listed
    Iterator<ExecutorSummary> executors = context.statusStore().executorList(false).iterator();
    while (executors.hasNext()) {
      widest = Math.max(widest, executors.next().totalCores());
    }
    return widest > 0 ? widest : UNSTATED;
  }

  private static int tasks(SparkConf conf, int cores) {
    return Math.max(1, (int) (cores / conf.getDouble("spark.task.cpus", 1)));
  }

  private static long bytes(SparkConf conf, String key) {
    return conf.getSizeAsMb(key, "1g") << 20;
  }
}
