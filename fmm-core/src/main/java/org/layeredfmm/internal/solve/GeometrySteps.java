package org.layeredfmm.internal.solve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.MomentKinds;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.layout.KeySample;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Partitioner;
import org.layeredfmm.internal.layout.Resources;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.LayerView;
import org.layeredfmm.internal.terms.Scene;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Settings;

/**
 * The steps of a solve, in the order in which an engine calls them. Each is a pure function of its
 * arguments and may run on any thread or machine.
 *
 * <ol>
 *   <li>{@link #newSample}, {@link #layout}: cut the points into partitions.
 *   <li>{@link #block}, {@link #outline}: build trees, and tell the other partitions their tops.
 *   <li>The steps of a {@link #solver}.
 * </ol>
 *
 * <p>A plan keeps the results of the first two. Operator tables stay with the job's copy in a JVM.
 */
public final class GeometrySteps implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Scene scene;
  private final Partitioner partitioner;
  private transient @Nullable Map<MomentKinds, FieldSteps> solvers;

  /**
   * @param targets null if the sources are the targets
   * @throws org.layeredfmm.model.InvalidInputException if the problem is past a limit
   */
  public GeometrySteps(
      Medium medium,
      Settings settings,
      Census sources,
      @Nullable Census targets,
      Resources resources) {
    scene = new Scene(medium, settings, sources, targets == null ? sources : targets);
    long[] counts =
        LongStream.concat(
                Arrays.stream(sources.counts()),
                targets == null ? LongStream.empty() : Arrays.stream(targets.counts()))
            .toArray();
    partitioner =
        new Partitioner(medium, scene.volumeGrids, counts, settings.partitions(), resources);
  }

  /** The classes that travel between steps, for a serializer that wants them registered. */
  public static List<Class<?>> exchangedTypes() {
    return List.of(
        Block.class,
        BlockMoments.class,
        Outline.class,
        Request.class,
        Parcel.class,
        Contribution.class,
        BlockFields.class,
        Octree.class,
        Octree[].class,
        Boxes.class,
        Boxes[].class,
        SourceTree.class,
        SourceTree[].class,
        SourceCloud.class,
        int[].class,
        int[][].class,
        long[].class,
        double[].class,
        double[][].class);
  }

  public KeySample newSample(Role role) {
    return partitioner.newSample(role);
  }

  public Layout layout(KeySample sources, @Nullable KeySample targets) {
    return partitioner.layout(sources, targets == null ? sources : targets);
  }

  /** Builds the trees of a partition. The same points in the same order give the same bits. */
  public Block block(Layout layout, int partition, long[] ids, double[] x, double[] y, double[] z) {
    Octree[] trees = new Octree[LayerView.SLOTS];
    Arrays.fill(trees, Octree.empty());
    for (LayerView domain :
        solver(MomentKinds.ELECTRIC).terms.domainsOf(layout.layerOf(partition))) {
      trees[domain.slot] = domain.tree(x, y, z);
    }
    return new Block(layout, partition, ids, x, y, z, trees);
  }

  /** For a block of sources. */
  public Outline outline(Block block) {
    return new Outline(block);
  }

  /** The remaining steps, for these kinds of moment. */
  public synchronized FieldSteps solver(MomentKinds kinds) {
    if (solvers == null) {
      solvers = new EnumMap<>(MomentKinds.class);
    }
    return solvers.computeIfAbsent(kinds, absent -> new FieldSteps(scene, kinds));
  }
}
