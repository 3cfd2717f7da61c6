package org.layeredfmm.spark;

import java.util.Arrays;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.session.ScalaVersion;

/** The settings that a Spark session needs, before it starts, to run the FMM. */
public final class SparkSettings {
  private static final String SERIALIZER = "spark.serializer";
  private static final String REGISTRATOR = "spark.kryo.registrator";

  private SparkSettings() {}

  /** Returns the settings that the command line uses. It can be called before Spark is loaded. */
  public static Map<String, String> recommended() {
    return Map.of(
        SERIALIZER,
        "org.apache.spark.serializer.KryoSerializer",
        REGISTRATOR,
        "org.layeredfmm.spark.FmmKryoRegistrator",
        // Below this many partitions a shuffle task makes a file and a Kryo for every destination.
        "spark.shuffle.sort.bypassMergeThreshold",
        "0",
        // Spark's 0.6 leaves a small executor too little for a partition's expansions and tables.
        "spark.memory.fraction",
        "0.4");
  }

  /** Refuses a session in which a solve would fail at its first shuffle. */
  static void check(SparkConf conf) {
    ScalaVersion.requireOwn();
    String kryo = KryoSerializer.class.getName();
    String registrator = FmmKryoRegistrator.class.getName();
    boolean registered =
        Arrays.stream(conf.get(REGISTRATOR, "").split(","))
            .anyMatch(name -> name.strip().equals(registrator));
    if (!conf.get(SERIALIZER, "").equals(kryo) || !registered) {
      throw new InvalidInputException(
          "this Spark session is not set up for the FMM; start it with %s=%s and %s=%s"
              .formatted(SERIALIZER, kryo, REGISTRATOR, registrator));
    }
  }
}
