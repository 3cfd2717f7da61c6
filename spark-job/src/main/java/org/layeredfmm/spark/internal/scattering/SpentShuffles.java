package org.layeredfmm.spark.internal.scattering;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.ContextCleaner;
import org.apache.spark.Dependency;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import scala.Option;
import scala.collection.Iterator;

/**
 * Deletes shuffle files that will not be read again. Spark would wait for the driver's garbage
 * collector, while an iteration fills the disks. Its own {@code cleanShuffleDependencies} follows
 * every path through a lineage, of which a solve has too many.
 */
final class SpentShuffles {
  private SpentShuffles() {}

  /** Drops the shuffles between an RDD and the cached ones that it came from. */
  static void drop(JavaRDD<?> spent) {
    Option<ContextCleaner> cleaner = spent.context().cleaner();
    Set<Integer> seen = new HashSet<>();
    Deque<RDD<?>> open = new ArrayDeque<>(List.of(spent.rdd()));
    while (cleaner.isDefined() && !open.isEmpty()) {
      RDD<?> rdd = open.pop();
      if (rdd.getStorageLevel().isValid() || !seen.add(rdd.id())) {
        continue;
      }
      for (Iterator<Dependency<?>> parents = rdd.dependencies().iterator(); parents.hasNext(); ) {
        Dependency<?> parent = parents.next();
        open.push(parent.rdd());
        if (parent instanceof ShuffleDependency<?, ?, ?> shuffle) {
          cleaner.get().doCleanupShuffle(shuffle.shuffleId(), false);
        }
      }
    }
  }
}
