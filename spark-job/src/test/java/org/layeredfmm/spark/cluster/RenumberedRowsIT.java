package org.layeredfmm.spark.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.layeredfmm.spark.Dipoles;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.input.Samples;
import org.layeredfmm.spark.internal.input.Tables;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.transport.Transport;

/** A shuffled DataFrame without ids, on executors that die. */
class RenumberedRowsIT {
  @Test
  void lostRowsComeBackUnderTheirNumbersOrNotAtAll() throws IOException {
    Installation.completeSparkHome();
    SparkConf conf =
        Dipoles.conf("local-cluster[2,1,1024]")
            .set("spark.jars", Installation.JOB_JAR.toString())
            .set("spark.executor.extraClassPath", Installation.BUILD + "/test-classes")
            .set("spark.executor.extraJavaOptions", "--add-modules=jdk.incubator.vector")
            .set("spark.scheduler.minRegisteredResourcesRatio", "1")
            .set("spark.cores.max", "2")
            .set("spark.shuffle.io.maxRetries", "0");
    try (SparkSession spark = SparkSession.builder().config(conf).getOrCreate()) {
      Dataset<Row> shuffled =
          spark.range(0, 400, 1, 8).selectExpr("id AS x", "0 AS y", "1 AS z").repartition(4);
      try (CheckedTable table = Tables.check(shuffled, TableKind.TARGETS, Samples.BOARD)) {
        RowBatch first = collect(table);
        assertEquals(400, first.size());
        long holder = table.batches().map(new ProcessId<>()).first();
        ProcessHandle executor =
            ProcessHandle.current()
                .descendants()
                .filter(p -> p.pid() == holder)
                .findFirst()
                .orElseThrow();
        assertTrue(executor.destroyForcibly());
        executor.onExit().join();
        try {
          Samples.assertSameRows(first, collect(table));
        } catch (Exception e) { // Which of the two happens is up to Spark's scheduler.
          assertTrue(
              e.getMessage().contains("the targets: the rows had to be read again"), e::toString);
        }
      }
    }
  }

  private static RowBatch collect(CheckedTable table) {
    return RowBatch.concatenate(Transport.collect(table.batches()));
  }

  /** A class of its own, since executors cannot load one that names the job's classes from here. */
  private static final class ProcessId<T> implements Function<T, Long> {
    private static final long serialVersionUID = 1L;

    @Override
    public Long call(T element) {
      return ProcessHandle.current().pid();
    }
  }
}
