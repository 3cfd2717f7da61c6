package org.layeredfmm.spark.internal.partition;

import java.util.Arrays;
import org.apache.spark.Dependency;
import org.apache.spark.NarrowDependency;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import scala.collection.Iterator;
import scala.collection.immutable.List;
import scala.collection.immutable.List$;

/**
 * An RDD whose partitions each chain some of its parent's. Spark's coalesce does this too, but on
 * Scala 2.12 it wants an interface that 2.13 lacks; Scala's List is the same type on both.
 *
 * <p>A union of pruned and coalesced RDDs would do on both, but adds two RDDs for each group to the
 * lineage. Side by side on 250 groups of four, with no work in them, its job took 1.3 to 2 times
 * the CPU time.
 */
final class Regrouped<T> extends RDD<T> {
  private static final long serialVersionUID = 1L;

  private final RDD<T> parent;
  private final transient int[][] groups; // the driver alone lists partitions

  Regrouped(JavaRDD<T> parent, int[][] groups) {
    super(
        parent.context(),
        listOf(new Dependency<?>[] {new Members<>(parent.rdd(), groups)}),
        parent.classTag());
    this.parent = parent.rdd();
    this.groups = groups;
  }

  @Override
  public Partition[] getPartitions() {
    Partition[] all = parent.partitions();
    Partition[] result = new Partition[groups.length];
    Arrays.setAll(
        result,
        i ->
            new Chained(
                i, Arrays.stream(groups[i]).mapToObj(p -> all[p]).toArray(Partition[]::new)));
    return result;
  }

  @Override
  public Iterator<T> compute(Partition group, TaskContext task) {
    return listOf(((Chained) group).members).iterator().flatMap(p -> parent.iterator(p, task));
  }

  private static <E> List<E> listOf(E[] elements) {
    List<E> list = List$.MODULE$.empty();
    for (int i = elements.length - 1; i >= 0; i--) {
      list = list.$colon$colon(elements[i]);
    }
    return list;
  }

  private static final class Chained implements Partition {
    private static final long serialVersionUID = 1L;

    private final int index;
    private final Partition[] members;

    Chained(int index, Partition[] members) {
      this.index = index;
      this.members = members;
    }

    @Override
    public int index() {
      return index;
    }
  }

  /** Lets the scheduler place a task where its members are cached. */
  private static final class Members<T> extends NarrowDependency<T> {
    private static final long serialVersionUID = 1L;

    private final transient int[][] groups;

    Members(RDD<T> parent, int[][] groups) {
      super(parent);
      this.groups = groups;
    }

    @Override
    public List<Object> getParents(int partition) {
      return listOf(Arrays.stream(groups[partition]).boxed().toArray());
    }
  }
}
