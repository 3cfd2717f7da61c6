package org.layeredfmm.spark.internal.partition;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;

/**
 * The cores to plan for, and their heap. Both come from the settings, not from the executors that
 * happen to have started: they decide the partitions, which decide the result's last bits.
 */
public final class Cores {
  /** For a cluster whose settings do not state its size. */
  static final int UNSTATED = 16;

  private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\d+|\\*)\\s*(?:,.*)?])?");
  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[\\s*(\\d+)\\s*,\\s*(\\d+)\\s*,.*");

  private Cores() {}

  /** Returns the cores that these settings ask for. */
  public static int of(SparkConf conf) {
    if (conf.contains("spark.default.parallelism")) {
      return conf.getInt("spark.default.parallelism", UNSTATED);
    }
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
    long cores = (long) executors * conf.getInt("spark.executor.cores", 1);
    boolean stated = executors > 0 && cores < Integer.MAX_VALUE; // that value means "no limit"
    return stated ? (int) cores : UNSTATED;
  }

  /** Returns the heap that these settings give each core. */
  public static long heapBytes(SparkConf conf) {
    String master = conf.get("spark.master");
    if (LOCAL.matcher(master).matches()) {
      return bytes(conf, "spark.driver.memory") / of(conf);
    }
    Matcher cluster = LOCAL_CLUSTER.matcher(master);
    int unstated = cluster.matches() ? Integer.parseInt(cluster.group(2)) : 1;
    return bytes(conf, "spark.executor.memory") / conf.getInt("spark.executor.cores", unstated);
  }

  private static long bytes(SparkConf conf, String key) {
    return conf.getSizeAsMb(key, "1g") << 20;
  }
}
