package org.layeredfmm.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.spark.Dipoles.MEDIUM;
import static org.layeredfmm.spark.Dipoles.SETTINGS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockUpdatedInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.frame.DataFrames;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;

/** The engine in sessions that are set up otherwise. */
class SparkSettingsTest {
  private static final String KRYO = "KryoSerializer";

  @Test
  void theRecommendedSettingsLetUsersDoTheirOwnWork(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("table.csv"), "x,name\n1.5,a\n");
    SparkConf conf = Dipoles.conf("local").remove("spark.kryo.registrationRequired");
    SparkSettings.recommended().forEach(conf::set);
    try (SparkSession spark = SparkSession.builder().config(conf).getOrCreate()) {
      Dataset<Row> read =
          spark.read().option("header", true).option("inferSchema", true).csv(table.toString());
      assertEquals(1.5, read.javaRDD().collect().get(0).getDouble(0));
    }
  }

  /** With no memory, every cached class is written and read. */
  @ParameterizedTest
  @ValueSource(strings = {"JavaSerializer", KRYO})
  void spillsEverythingToDiskAndGivesTheSameBits(String serializer) throws IOException {
    RowBatch sources = Dipoles.between(-0.5, 0.5, 3000, 1);
    assertTrue(largestSpill(sources, SETTINGS, serializer) > 0);
  }

  @Test
  void takesBlocksLargerThanKryosBuffer() throws IOException {
    RowBatch sources = Dipoles.between(0, 1, 40_000, 2);
    Settings oneBlock = SETTINGS.withPartitions(1).withPart(Part.FREE);
    assertTrue(largestSpill(sources, oneBlock, KRYO) > 4 << 20);
  }

  /** Checks a solve that has no memory for caches and a buffer of 4 MB; returns bytes. */
  private static long largestSpill(RowBatch sources, Settings settings, String serializer)
      throws IOException {
    SparkConf conf =
        Dipoles.conf("local[2]")
            .set("spark.serializer", "org.apache.spark.serializer." + serializer)
            .remove("spark.kryo.registrator")
            .set("spark.memory.fraction", "0.000001")
            .remove("spark.shuffle.sort.bypassMergeThreshold") // a sorting shuffle needs memory
            .set("spark.kryoserializer.buffer.max", "4m");
    Set<Long> spills = ConcurrentHashMap.newKeySet();
    try (SparkSession spark = SparkSession.builder().config(conf).getOrCreate()) {
      spark
          .sparkContext()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onBlockUpdated(SparkListenerBlockUpdated event) {
                  BlockUpdatedInfo block = event.blockUpdatedInfo();
                  if (block.blockId().isRDD()) {
                    spills.add(block.diskSize());
                  }
                }
              });
      // In a function, because this session cannot write parallelized batches.
      JavaRDD<RowBatch> rows =
          JavaSparkContext.fromSparkContext(spark.sparkContext())
              .parallelize(List.of(0), 1)
              .map(unused -> sources);
      Dataset<Row> table =
          DataFrames.of(spark, rows, new TableSchema(TableKind.SOURCES, true, true));
      try (SparkPlan plan = SparkFmm.plan(MEDIUM, table, settings);
          SparkFields fields = plan.apply(table)) {
        Dipoles.assertSameBits(Dipoles.onCore(sources, settings), Dipoles.collect(fields));
      }
    }
    return spills.stream().mapToLong(size -> size).max().orElse(0);
  }
}
