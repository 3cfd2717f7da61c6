package org.layeredfmm.internal.partition;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.pass.Evaluation;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;

/**
 * The steps of a solve, in the order in which an engine calls them. Each is a pure function of its
 * arguments and may run on any thread or machine.
 *
 * <ol>
 *   <li>{@link #newSample}, {@link #layout}: cut the points into partitions.
 *   <li>{@link #block}, {@link #outline}, {@link #requests}: build trees and say who needs what.
 *   <li>{@link #parcels}: with the moments, run the upward passes and answer the requests.
 *   <li>{@link #evaluate} each of the {@link #interactions} at each block of its target layer.
 *   <li>{@link #reduce} each block's contributions.
 * </ol>
 *
 * <p>A plan keeps the results of the first two. Operator tables stay with the job's copy in a JVM.
 */
public final class Job implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Problem problem;
  private final Partitioner partitioner;
  private transient @Nullable Decomposition decomposition;

  /**
   * @param targets null if the sources are the targets
   * @throws org.layeredfmm.model.InvalidInputException if the problem is past a limit
   */
  public Job(
      Medium medium, Settings settings, Census sources, @Nullable Census targets, int cores) {
    problem = new Problem(medium, settings, sources, targets == null ? sources : targets);
    long[] counts =
        LongStream.concat(
                Arrays.stream(sources.counts()),
                targets == null ? LongStream.empty() : Arrays.stream(targets.counts()))
            .toArray();
    partitioner =
        new Partitioner(medium, problem.volumeGrids, counts, settings.partitions(), cores);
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
        Cloud.class,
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
    Octree[] trees = new Octree[Domain.SLOTS];
    Arrays.fill(trees, Octree.empty());
    for (Domain domain : terms().domainsOf(layout.layerOf(partition))) {
      trees[domain.slot] = domain.tree(x, y, z);
    }
    return new Block(layout, partition, ids, x, y, z, trees);
  }

  /** For a block of sources. */
  public Outline outline(Block block) {
    return new Outline(block);
  }

  /** For a block of targets, given the outlines of all blocks of sources. */
  public List<Request> requests(Block block, List<Outline> outlines) {
    return Exchange.requests(terms(), block, outlines);
  }

  /** For a block of sources, given all requests to it. */
  public List<Parcel> parcels(Block block, BlockMoments moments, List<Request> requests) {
    return Exchange.parcels(terms(), block, moments, requests);
  }

  /** The terms of the field that are asked for and have both sources and targets. */
  public List<Interaction> interactions() {
    return terms().interactions;
  }

  /**
   * One term of the field at a block of its target layer.
   *
   * @param moments the block's own, if it holds sources
   * @param parcels all parcels for this block, in any order
   */
  public Contribution evaluate(
      Interaction interaction, Block block, @Nullable BlockMoments moments, List<Parcel> parcels) {
    long started = System.nanoTime();
    Domain domain = terms().domain(block.layer(), interaction.targetSlot);
    Octree tree = block.trees[domain.slot];
    Evaluation evaluation = new Evaluation(terms().kernel(interaction), tree.boxes);
    BitSet deferred = new BitSet();
    if (!interaction.isFreeSpace()) {
      Boxes top = block.top(domain.slot);
      for (int box = 0; box < top.size(); box++) {
        deferred.set(top.original(box));
      }
    } else if (block.holdsSources) {
      Cloud own = domain.sources(block, tree.order, Objects.requireNonNull(moments));
      evaluation.add(new SourceTree(tree.boxes, own, TreePasses.none(tree.boxes.size())));
    }
    parcels.stream()
        .filter(parcel -> parcel.layer == interaction.sourceLayer)
        .sorted(Comparator.comparingInt(parcel -> parcel.owner))
        .map(parcel -> parcel.trees[interaction.sourceSlot])
        .filter(Objects::nonNull)
        .forEach(evaluation::add);
    Cloud fields =
        evaluation.run(() -> domain.targets(block, problem.settings.fields()), deferred::get);
    return new Contribution(interaction, block, fields, evaluation, started);
  }

  /** The fields at a block of targets, from its contributions in any order. */
  public BlockFields reduce(Block block, List<Contribution> contributions) {
    return Reduction.of(terms(), block, problem.settings.fields(), contributions);
  }

  public Statistics statistics(
      Layout layout,
      int highestOrder,
      long singularPoints,
      double solveSeconds,
      Map<String, Double> stageSeconds) {
    List<String> warnings = new ArrayList<>(problem.cancellation.warnings());
    if (singularPoints > 0) {
      warnings.add(
          "%s points lie on an interface at the position of a source; that source's infinite reaction field is left out there"
              .formatted(singularPoints));
    }
    return new Statistics(
        Simd.name(),
        highestOrder,
        layout.partitionCount(),
        problem.sources.counts(),
        problem.targets.counts(),
        singularPoints,
        solveSeconds,
        stageSeconds,
        warnings);
  }

  private synchronized Decomposition terms() {
    if (decomposition == null) {
      decomposition = new Decomposition(problem);
    }
    return decomposition;
  }
}
