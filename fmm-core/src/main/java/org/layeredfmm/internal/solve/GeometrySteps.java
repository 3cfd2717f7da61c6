package org.layeredfmm.internal.solve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.exchange.Atlas;
import org.layeredfmm.internal.exchange.Needs;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.exchange.Sketch;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.layout.KeySample;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Partitioner;
import org.layeredfmm.internal.layout.Resources;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.WideExpansion;
import org.layeredfmm.internal.stack.Cutoff;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.ByView;
import org.layeredfmm.internal.terms.FieldTerms;
import org.layeredfmm.internal.terms.Scene;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Settings;

/**
 * The steps of a solve that depend on the points alone, in the order in which an engine calls them.
 * Each is a pure function of its arguments and may run on any thread or machine.
 *
 * <ol>
 *   <li>{@link #newSample}, {@link #layout}: cut the points into partitions.
 *   <li>{@link #block}: build a partition's trees. {@link Sketch#of} shows their tops, and the
 *       {@link Atlas} of all sketches goes to every partition.
 *   <li>{@link #neighbours}, {@link #requests}, {@link SourceGroup#requests}: say what a pass
 *       needs.
 * </ol>
 *
 * <p>A plan keeps their results. With moments, {@link Passes} then calls for one or more passes of
 * {@link #fieldSteps}, whose tables stay with this object's copy in each JVM.
 */
public final class GeometrySteps implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Each keeps near tables of its own. A solve seldom takes more passes than this. */
  private static final int KEPT_PASSES = 4;

  // Among groups, a tree is divided regardless of counts for about three levels below a partition.
  private static final int MOST_PARENTS = 512;
  private static final int POINTS_PER_PARENT = 256;

  final Scene scene;
  final boolean sourcesAreTargets;
  private final Partitioner partitioner;

  private final long points;
  private transient @Nullable JvmTables tables;

  /** What the passes keep in one JVM. The map is in the order of their last use. */
  private record JvmTables(
      Sommerfeld sommerfeld, OperatorCache operators, Map<Pass, FieldSteps> passes) {}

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
    sourcesAreTargets = targets == null;
    long[] counts =
        LongStream.concat(
                Arrays.stream(sources.counts()),
                targets == null ? LongStream.empty() : Arrays.stream(targets.counts()))
            .toArray();

    points = Arrays.stream(counts).sum();
    partitioner =
        new Partitioner(medium, scene.volumeGrids, counts, settings.partitions(), resources);
  }

  /** The classes that travel between steps, for a serializer that wants them registered. */
  public static List<Class<?>> exchangedTypes() {
    return List.of(
        Block.class,
        BlockMoments.class,
        Neighbours.class,
        ByView.class,
        Outline.class,
        Sketch.class,
        Request.class,
        Needs.class,
        Parcel.class,
        Contribution.class,
        Contribution.Deferred.class,
        BlockFields.class,
        EstimatedFields.class,
        Octree.class,
        Boxes.class,
        SourceTree.class,
        WideExpansion.class,
        WideExpansion[].class,
        WideExpansion[][].class,
        WideExpansion.Key.class,
        WideExpansion.Key[].class,
        WideExpansion.Key[][].class,
        SourceCloud.class,
        boolean[].class,
        int[].class,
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
    int layer = layout.layerOf(partition);
    // A cut leaves slivers of a few points in large boxes. As leaves they would be summed point by
    // point with all the sources of such boxes, and no group could divide those.
    int parents =
        layout.owners().hasGroups(layer)
            ? Math.max(Sketch.FIRST_PARENTS, Math.min(MOST_PARENTS, ids.length / POINTS_PER_PARENT))
            : 0;
    return new Block(
        partition,
        layer,
        layout.holdsSources(partition),
        ids,
        x,
        y,
        z,
        new ByView<>(kind -> scene.tree(layer, kind, x, y, z, parents)),
        Block.largestTopLeaf(ids.length, points));
  }

  /** The partitions whose {@link Sketch#whole whole} outlines a block of targets needs. */
  public List<Integer> neighbours(Pass pass, Block targets, Atlas atlas) {
    return pass.precision().byQuadrature()
        ? List.of()
        : atlas.neighbours(outlines -> fieldSteps(pass).requests(targets, outlines));
  }

  /** What a block of targets needs in a pass, given at least the outlines of its neighbours. */
  public List<Request> requests(Pass pass, Block targets, Atlas atlas, List<Outline> neighbours) {
    FieldSteps steps = fieldSteps(pass);
    return pass.precision().byQuadrature()
        ? steps.requests(targets, atlas.partitions())
        : atlas.requests(outlines -> steps.requests(targets, outlines), neighbours);
  }

  public synchronized FieldSteps fieldSteps(Pass pass) {
    if (tables == null) {
      tables =
          new JvmTables(
              new Sommerfeld(scene.medium),
              new OperatorCache(scene.settings.planMemory()),
              new LinkedHashMap<>(16, 0.75f, true));
    }
    FieldSteps steps = tables.passes.get(pass);
    if (steps == null) {
      steps = newSteps(pass, tables);
      tables.passes.put(pass, steps);
      if (tables.passes.size() > KEPT_PASSES) {
        tables.passes.remove(tables.passes.keySet().iterator().next());
      }
    }
    return steps;
  }

  private FieldSteps newSteps(Pass pass, JvmTables kept) {
    Settings settings = scene.settings;
    FieldSteps steps =
        pass.precision().byQuadrature()
            ? new QuadratureSteps(scene)
            : new MultipoleSteps(
                new FieldTerms(
                    scene,
                    pass.kinds(),
                    pass.precision(),
                    kept.sommerfeld,
                    kept.operators,
                    partitioner::partitions),
                pass,
                settings.fields());
    return Cutoff.of(scene.medium, settings.tolerance())
        .filter(cutoff -> settings.part() != Part.FREE)
        .<FieldSteps>map(cutoff -> new CutoffGuard(steps, cutoff, settings.fields()))
        .orElse(steps);
  }
}
