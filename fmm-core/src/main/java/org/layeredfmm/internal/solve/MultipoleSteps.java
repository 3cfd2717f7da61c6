package org.layeredfmm.internal.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.layeredfmm.internal.exchange.Exchange;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.pass.Evaluation;
import org.layeredfmm.internal.pass.SourceTree;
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
  private final FieldTerms terms;
  private final FieldSet fields;

  MultipoleSteps(FieldTerms terms, FieldSet fields) {
    this.terms = terms;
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
    long started = System.nanoTime();
    LayerView view = terms.view(targets.layer(), interaction.targetView());
    Octree tree = targets.tree(interaction.targetView());
    Evaluation evaluation =
        new Evaluation(
            terms.kernel(interaction), terms.wideKernel(interaction.index()), tree.boxes);
    BitSet deferred = new BitSet();
    if (!interaction.isFreeSpace()) {
      Boxes top = targets.top(interaction.targetView());
      IntStream.range(0, top.size()).map(top::original).forEach(deferred::set);
    } else if (targets.holdsSources()) {
      evaluation.add(SourceTree.whole(tree.boxes, view.sources(targets, tree.order, moments)));
    }
    parcels.stream()
        .filter(parcel -> parcel.layer() == interaction.sourceLayer())
        .sorted(Comparator.comparingInt(Parcel::owner))
        .forEach(parcel -> evaluation.add(parcel.trees().get(interaction.sourceView())));
    TargetCloud cloud =
        evaluation.run(() -> view.targets(targets, tree.order, fields), deferred::get);
    int[] reached = IntStream.range(0, cloud.size()).filter(cloud::isReached).toArray();
    return new Contribution(
        interaction.index(),
        Arrays.stream(reached).map(position -> tree.order[position]).toArray(),
        view.fields(cloud, reached),
        Contribution.Deferred.of(evaluation),
        evaluation.singular().stream().map(position -> tree.order[position]).toArray(),
        evaluation.highestOrder(),
        (System.nanoTime() - started) * 1e-9);
  }

  @Override
  public BlockFields reduce(Block targets, List<Contribution> contributions) {
    Reduction sum = new Reduction(targets, fields, contributions);
    for (ViewKind kind : ViewKind.values()) {
      List<Contribution.Deferred> deferred =
          sum.contributions().stream()
              .filter(each -> interactions().get(each.interaction()).targetView() == kind)
              .map(Contribution::deferred)
              .filter(each -> each.boxes().length > 0)
              .toList();
      if (!deferred.isEmpty()) {
        sum.passDown(
            targets.tree(kind),
            terms.view(targets.layer(), kind),
            terms.basis(targets.layer(), kind),
            deferred);
      }
    }
    return sum.finish();
  }
}
