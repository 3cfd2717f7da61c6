package org.layeredfmm.spark.internal.storage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layeredfmm.spark.internal.input.Samples;

class StreamLogTest {
  @Test
  void folderOfARealStreamIsReadAsSparkReadsIt(@TempDir Path folder) throws Exception {
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .getOrCreate()) {
      Files.writeString(
          Files.createDirectory(folder.resolve("in")).resolve("a.csv"), "5,0,1,1\n6,0,1,1\n");
      Path stream = folder.resolve("a stream");
      spark
          .readStream()
          .schema("x INT, y INT, z INT, qz INT")
          .csv(folder + "/in")
          .writeStream()
          .trigger(Trigger.AvailableNow())
          .option("checkpointLocation", folder + "/state")
          .start(stream.toString())
          .awaitTermination();
      String part =
          Samples.names(stream).stream()
              .filter(name -> name.startsWith("part-"))
              .findFirst()
              .orElseThrow();
      Files.copy(stream.resolve(part), stream.resolve("part-of-a-failed-task.parquet"));
      assertEquals(2, spark.read().parquet(stream.toString()).count());
      assertArrayEquals(new double[] {5, 6}, Samples.read(stream).x());
    }
  }
}
