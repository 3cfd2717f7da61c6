package org.layeredfmm.spark;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.spark.Dipoles.MEDIUM;

import java.io.File;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/** Solves whose moments come from the last result. */
class ChainedSolvesTest {
  private static final RowBatch SOURCES = Dipoles.between(0, 1, 4, 1);
  private static final Settings SETTINGS = Dipoles.SETTINGS.withPartitions(1).withPart(Part.FREE);
  private static final int SOLVES = 5;

  @Test
  void theShuffleFilesOfEarlierSolvesLeaveTheDisk() throws Exception {
    try (SparkSession spark =
            SparkSession.builder().config(Dipoles.conf("local[2]")).getOrCreate();
        SparkPlan plan = SparkFmm.plan(MEDIUM, first(spark), SETTINGS)) {
      SparkFields last = plan.apply(first(spark));
      Set<String> withThePlans = shuffleFiles();
      Set<String> earlierFiles = new HashSet<>();
      for (int solves = 2; solves <= SOLVES; solves++) {
        earlierFiles.addAll(shuffleFiles());
        try (SparkFields earlier = last) {
          // A join of this kind hides the last result from the lineage of its RDD.
          last =
              plan.apply(
                  first(spark).select("id").join(functions.broadcast(Chain.next(earlier)), "id"));
        }
      }
      earlierFiles.removeAll(withThePlans);
      assertFalse(earlierFiles.isEmpty());
      for (int tries = 0; !Collections.disjoint(earlierFiles, shuffleFiles()); tries++) {
        assertTrue(tries < 30, earlierFiles + " are still among " + shuffleFiles());
        System.gc(); // the solves' own sweeps come as time allows
        Thread.sleep(200);
      }
      last.close();
      Dipoles.assertSameBits(Chain.onCore(SOURCES, SOLVES, SETTINGS), Dipoles.collect(last));
    }
  }

  private static Dataset<Row> first(SparkSession spark) {
    return Dipoles.frame(spark, SOURCES, TableKind.SOURCES, 1);
  }

  private static Set<String> shuffleFiles() {
    return Arrays.stream(SparkEnv.get().blockManager().diskBlockManager().localDirs())
        .flatMap(folder -> Arrays.stream(folder.listFiles(File::isDirectory)))
        .flatMap(folder -> Arrays.stream(folder.list()))
        .filter(name -> name.startsWith("shuffle_"))
        .collect(Collectors.toSet());
  }
}
