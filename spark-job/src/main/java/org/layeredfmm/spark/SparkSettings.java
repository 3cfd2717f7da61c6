package org.layeredfmm.spark;

import java.util.Map;

/** Settings for a Spark session that is started to run the FMM. A solve works without them. */
public final class SparkSettings {

  private SparkSettings() {}

  /** Returns the settings that the command line uses. It can be called before Spark is loaded. */
  public static Map<String, String> recommended() {
    return Map.of(
        "spark.serializer",
        "org.apache.spark.serializer.KryoSerializer",
        "spark.kryo.registrator",
        "org.layeredfmm.spark.FmmKryoRegistrator",
        // Below this many partitions a shuffle task makes a file for every destination.
        "spark.shuffle.sort.bypassMergeThreshold",
        "0",
        // Every stage broadcasts its tasks' code, and zeroes a block of this size to do so.
        "spark.broadcast.blockSize",
        "256k",
        // Spark's 0.6 leaves a small executor too little for a partition's expansions and tables.
        "spark.memory.fraction",
        "0.4");
  }
}
