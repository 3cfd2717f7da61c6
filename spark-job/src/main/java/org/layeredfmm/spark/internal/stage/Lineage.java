package org.layeredfmm.spark.internal.stage;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.Dependency;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.plans.QueryPlan;
import org.apache.spark.sql.execution.ExternalRDD;
import org.apache.spark.sql.execution.LogicalRDD;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.input.Tables;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.transport.Transport;
import scala.collection.Iterator;

/**
 * Keeps an iteration from piling up. Spark remembers how each RDD was made, and keeps the shuffle
 * files on the way. So a solve whose moments come from the last result would hold on to all solves
 * before it.
 */
public final class Lineage {
  private static final String RESULT = "fields of a solve";
  private static final String FROM_A_RESULT = "table made from such fields";

  /** The driver works this many times as long as its last sweep took before it sweeps again. */
  private static final int WORK_PER_SWEEP = 10;

  private static long nextSweep = System.nanoTime();

  private Lineage() {}

  /**
   * Checks a DataFrame, and cuts it from its past if that is a chain of two solves. One that
   * follows a single solve can still be computed again from its origin.
   */
  public static CheckedTable check(Dataset<Row> frame, TableKind kind, Medium medium) {
    CheckedTable table = Tables.check(frame, kind, medium);
    Set<String> past = namesBehind(frame);
    if (!past.contains(FROM_A_RESULT)) {
      if (past.contains(RESULT)) {
        table.batches().setName(FROM_A_RESULT);
      }
      return table;
    }
    try (table) {
      JavaRDD<RowBatch> copy =
          Stages.named(
              JavaSparkContext.fromSparkContext(table.batches().context()),
              "cut lineage",
              () -> Transport.checkpointed("input of a chained solve", table.batches()));
      sweep();
      return table.copiedTo(copy);
    }
  }

  /** Marks an RDD as the result of a solve. */
  static <T> JavaRDD<T> result(JavaRDD<T> fields) {
    return fields.setName(RESULT);
  }

  /**
   * Returns the names of the RDDs that a DataFrame is made from. It starts from the query, because
   * the RDD of a broadcast join hides one side.
   */
  private static Set<String> namesBehind(Dataset<Row> frame) {
    Deque<Object> open = new ArrayDeque<>();
    open.push(frame.queryExecution().analyzed());
    Set<Object> seen = new HashSet<>();
    Set<String> names = new HashSet<>();
    while (!open.isEmpty()) {
      Object next = open.pop();
      if (next instanceof LogicalRDD leaf) {
        open.push(leaf.rdd());
      } else if (next instanceof ExternalRDD<?> leaf) {
        open.push(leaf.rdd());
      } else if (next instanceof QueryPlan<?> query) {
        pushAll(query.children().iterator(), open);
        pushAll(query.innerChildren().iterator(), open);
      } else if (next instanceof Dependency<?> dependency) {
        open.push(dependency.rdd());
      } else if (next instanceof RDD<?> rdd && seen.add(rdd)) {
        names.add(rdd.name());
        pushAll(rdd.dependencies().iterator(), open);
      }
    }
    return names;
  }

  private static void pushAll(Iterator<?> parents, Deque<Object> open) {
    while (parents.hasNext()) {
      open.push(parents.next());
    }
  }

  /**
   * Spark deletes shuffle files and checkpoints when the driver's collector finds them unused. Left
   * to itself, it calls the collector every half hour.
   */
  private static synchronized void sweep() {
    long started = System.nanoTime();
    if (started - nextSweep >= 0) {
      System.gc();
      long ended = System.nanoTime();
      nextSweep = ended + WORK_PER_SWEEP * (ended - started);
    }
  }
}
