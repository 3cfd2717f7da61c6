package org.layeredfmm.internal.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.MomentKinds;
import org.layeredfmm.internal.exchange.Exchange;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.pass.Evaluation;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.FieldTerms;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.internal.terms.LayerView;
import org.layeredfmm.internal.terms.Scene;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.model.Statistics;

/**
 * The steps of a {@link GeometrySteps} that depend on the kinds of moment, with their operator
 * tables.
 *
 * <ol>
 *   <li>{@link #requests}: say who needs what. A plan keeps these.
 *   <li>{@link #parcels}: with the moments, run the upward passes and answer the requests.
 *   <li>{@link #evaluate} each of the {@link #interactions} at each block of its target layer.
 *   <li>{@link #reduce} each block's contributions.
 * </ol>
 */
public final class FieldSteps {
  final FieldTerms terms;

  private final Scene scene;
  private final MomentKinds kinds;

  FieldSteps(Scene scene, MomentKinds kinds) {
    this.scene = scene;
    this.kinds = kinds;
    terms = new FieldTerms(scene, kinds);
  }

  /** For a block of targets, given the outlines of all blocks of sources. */
  public List<Request> requests(Block block, List<Outline> outlines) {
    return Exchange.requests(terms, block, outlines);
  }

  /** For a block of sources, given all requests to it. */
  public List<Parcel> parcels(Block block, BlockMoments moments, List<Request> requests) {
    return Exchange.parcels(terms, block, moments, requests);
  }

  /** The terms of the field that are asked for and have both sources and targets. */
  public List<Interaction> interactions() {
    return terms.interactions;
  }

  /** Those of them whose targets lie in a layer. */
  public List<Interaction> interactionsAt(int layer) {
    return terms.interactions.stream().filter(each -> each.targetLayer() == layer).toList();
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
    LayerView domain = terms.domain(block.layer(), interaction.targetSlot);
    Octree tree = block.trees[domain.slot];
    Evaluation evaluation = new Evaluation(terms.kernel(interaction), tree.boxes);
    BitSet deferred = new BitSet();
    if (!interaction.isFreeSpace()) {
      Boxes top = block.top(domain.slot);
      for (int box = 0; box < top.size(); box++) {
        deferred.set(top.original(box));
      }
    } else if (block.holdsSources) {
      SourceCloud own = domain.sources(block, tree.order, Objects.requireNonNull(moments));
      evaluation.add(new SourceTree(tree.boxes, own, TreePasses.none(tree.boxes.size())));
    }
    parcels.stream()
        .filter(parcel -> parcel.layer == interaction.sourceLayer)
        .sorted(Comparator.comparingInt(parcel -> parcel.owner))
        .map(parcel -> parcel.trees[interaction.sourceSlot])
        .filter(Objects::nonNull)
        .forEach(evaluation::add);
    TargetCloud fields =
        evaluation.run(() -> domain.targets(block, scene.settings.fields()), deferred::get);
    return new Contribution(interaction, block, fields, evaluation, started);
  }

  /** The fields at a block of targets, from its contributions in any order. */
  public BlockFields reduce(Block block, List<Contribution> contributions) {
    return Reduction.of(terms, block, scene.settings.fields(), contributions);
  }

  public Statistics statistics(
      Layout layout,
      int highestOrder,
      long singularPoints,
      double solveSeconds,
      Map<String, Double> stageSeconds) {
    List<String> warnings = new ArrayList<>(scene.cancellation.warnings(kinds));
    if (singularPoints > 0) {
      warnings.add(
          "%s points lie on an interface at the position of a source; that source's infinite reaction field is left out there"
              .formatted(singularPoints));
    }
    return new Statistics(
        Simd.name(),
        highestOrder,
        layout.partitionCount(),
        scene.sources.counts(),
        scene.targets.counts(),
        singularPoints,
        solveSeconds,
        stageSeconds,
        warnings);
  }
}
