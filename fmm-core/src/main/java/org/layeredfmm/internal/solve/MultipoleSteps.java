package org.layeredfmm.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.exchange.Exchange;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.pass.Evaluation;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Schedule;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.FieldTerms;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.internal.terms.LayerView;
import org.layeredfmm.internal.terms.ViewKind;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.model.FieldSet;

/** A pass of the fast multipole method, or of the direct one. */
final class MultipoleSteps implements FieldSteps {
  private record ScheduleKey(Pass pass, int interaction, int partition) {}

  private final FieldTerms terms;
  private final Pass pass;
  private final FieldSet fields;

  MultipoleSteps(FieldTerms terms, Pass pass, FieldSet fields) {
    this.terms = terms;
    this.pass = pass;
    this.fields = fields;
  }

  @Override
  public List<Request> requests(Block targets, List<Outline> outlines) {
    return Exchange.requests(terms, targets, outlines);
  }

  @Override
  public List<Parcel> parcels(Block sources, BlockMoments moments, List<Request> requests) {
    return Exchange.parcels(terms, sources, moments, requests);
  }

  @Override
  public List<Interaction> interactions() {
    return terms.interactions();
  }

  @Override
  public Contribution evaluate(
      Interaction interaction, Block targets, BlockMoments moments, List<Parcel> parcels) {
    return evaluateAll(interaction, targets, List.of(new Sources(moments, parcels)), fraction -> {})
        .get(0);
  }

  @Override
  public List<Contribution> evaluateAll(
      Interaction interaction, Block targets, List<Sources> sets, DoubleConsumer progress) {
    long started = System.nanoTime();
    List<List<SourceTree>> sources =
        sets.stream()
            .map(set -> sources(interaction, targets, set.moments(), set.parcels()))
            .toList();
    // A later pass takes a choice of targets, which then holds no sources, or the whole block.
    ScheduleKey key =
        pass.precision().isFirst() || targets.holdsSources()
            ? new ScheduleKey(pass, interaction.index(), targets.partition())
            : null;
    Schedule schedule = schedule(interaction, targets, sources.get(0), key);
    BitSet deferred = deferredBoxes(interaction, targets);
    List<Evaluation> evaluations =
        sources.stream()
            .map(
                trees ->
                    new Evaluation(
                        schedule,
                        trees,
                        () -> newTargets(interaction, targets, trees),
                        deferred::get))
            .toList();
    Evaluation.run(evaluations, key, progress);
    double seconds = (System.nanoTime() - started) * 1e-9 / sets.size();
    return evaluations.stream()
        .map(each -> contribution(interaction, targets, each, seconds))
        .toList();
  }

  /** In the order of their owners, but for those of a view that the term owns. */
  private List<SourceTree> sources(
      Interaction interaction, Block targets, BlockMoments moments, List<Parcel> parcels) {
    SortedMap<Integer, SourceTree> byOwner =
        new TreeMap<>(
            parcels.stream()
                .filter(parcel -> parcel.layer() == interaction.sourceLayer())
                .collect(
                    Collectors.toMap(
                        Parcel::owner, parcel -> parcel.trees().get(interaction.sourceView()))));
    SourceTree own = byOwner.getOrDefault(targets.partition(), SourceTree.EMPTY);
    List<SourceTree> sources = new ArrayList<>();
    if (actsOnItself(interaction, targets)) {
      sources.add(ownSources(interaction, targets, moments, own));
      byOwner.remove(targets.partition());
    } else if (targets.holdsSources()
        && own.cloud.size() > 0
        && terms.kernel(interaction).servesBothEnds()) {
      // Near pairs act both ways only within the block's whole tree.
      byOwner.put(targets.partition(), ownSources(interaction, targets, moments, own));
    }
    byOwner.values().stream().filter(tree -> tree.boxes.size() > 0).forEach(sources::add);
    return sources;
  }

  private SourceTree ownSources(
      Interaction interaction, Block block, BlockMoments moments, SourceTree excerpt) {
    ViewKind kind = interaction.sourceView();
    Octree tree = block.tree(kind);
    return excerpt.completed(
        tree.boxes,
        terms.view(block.layer(), kind).sources(block, tree.order, moments),
        terms.basis(block.layer(), kind).slack());
  }

  private boolean actsOnItself(Interaction interaction, Block targets) {
    return terms.ownsItsView(interaction) && targets.holdsSources() && targets.size() > 0;
  }

  private Schedule schedule(
      Interaction interaction, Block targets, List<SourceTree> sources, @Nullable ScheduleKey key) {
    Kernel kernel = terms.kernel(interaction);
    Supplier<Schedule> fresh =
        () ->
            new Schedule(
                kernel,
                terms.wideKernel(interaction.index()),
                terms.couplings(),
                targets.tree(interaction.targetView()).boxes,
                sources.stream().map(each -> each.boxes).toList());
    return key == null
        ? fresh.get()
        : kernel.targetBasis().cache().keep(key, Schedule.class, fresh);
  }

  private TargetCloud newTargets(Interaction interaction, Block targets, List<SourceTree> sources) {
    if (actsOnItself(interaction, targets)) {
      SourceCloud own = sources.get(0).cloud;
      return TargetCloud.at(own.x, own.y, own.z, fields);
    }
    ViewKind kind = interaction.targetView();
    return terms.view(targets.layer(), kind).targets(targets, targets.tree(kind).order, fields);
  }

  /** The top of a surface tree serves all of its components at once, in the reduction. */
  private BitSet deferredBoxes(Interaction interaction, Block targets) {
    BitSet deferred = new BitSet();
    if (!terms.ownsItsView(interaction)) {
      Boxes top = targets.top(interaction.targetView());
      IntStream.range(0, top.size()).map(top::original).forEach(deferred::set);
    }
    return deferred;
  }

  private Contribution contribution(
      Interaction interaction, Block targets, Evaluation evaluation, double seconds) {
    Octree tree = targets.tree(interaction.targetView());
    TargetCloud cloud = evaluation.targets();
    if (terms.ownsItsView(interaction) && cloud.size() > 0) {
      TreePasses.passErrorsDown(tree.boxes, evaluation.boxErrors(), cloud);
    }
    int[] reached = IntStream.range(0, cloud.size()).filter(cloud::isReached).toArray();
    EstimatedFields all = terms.view(targets.layer(), interaction.targetView()).fields(cloud);
    return new Contribution(
        interaction.index(),
        Arrays.stream(reached).map(position -> tree.order[position]).toArray(),
        reached.length == all.size() ? all : all.select(reached),
        Contribution.Deferred.of(evaluation),
        evaluation.singular().stream().map(position -> tree.order[position]).toArray(),
        evaluation.highestOrder(),
        seconds);
  }

  @Override
  public Reduction reduction(Block targets) {
    return new Reduction(
        targets,
        fields,
        interactionsAt(targets.layer()),
        terms.rooms(),
        (kind, sum) -> {
          LayerView view = terms.view(targets.layer(), kind);
          TargetCloud cloud = view.targets(targets, targets.tree(kind).order, fields);
          sum.passDown(terms.basis(targets.layer(), kind), cloud);
          return view.fields(cloud);
        });
  }
}
