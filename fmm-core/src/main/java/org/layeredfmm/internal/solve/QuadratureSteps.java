package org.layeredfmm.internal.solve;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.cache.Rooms;
import org.layeredfmm.internal.exchange.Needs;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.PairMatrix;
import org.layeredfmm.internal.green.PairTerms;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.ByView;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.internal.terms.LayerView;
import org.layeredfmm.internal.terms.Scene;
import org.layeredfmm.internal.terms.ViewKind;
import org.layeredfmm.model.Complex;

/**
 * A pass in which each pair of points has integrals of its own, in a form whose terms do not cancel
 * beside a reflector. It uses no tree and no table, and serves a few thousand pairs.
 */
final class QuadratureSteps implements FieldSteps {
  private final Scene scene;
  private final PairTerms pairs;
  private final List<Interaction> interactions;

  QuadratureSteps(Scene scene) {
    this.scene = scene;
    pairs = new PairTerms(scene.medium);
    interactions =
        IntStream.range(0, scene.medium.layerCount())
            .mapToObj(
                layer ->
                    new Interaction(
                        layer,
                        "quadratures " + layer,
                        layer,
                        ViewKind.VOLUME,
                        layer,
                        ViewKind.VOLUME))
            .toList();
  }

  /** Every request is for all sources. */
  @Override
  public List<Request> requests(Block targets, List<Outline> outlines) {
    return outlines.stream()
        .map(
            outline ->
                new Request(
                    targets.partition(), outline.owner(), new ByView<>(kind -> Needs.NOTHING)))
        .toList();
  }

  @Override
  public List<Parcel> parcels(Block sources, BlockMoments moments, List<Request> requests) {
    SourceTree all =
        SourceTree.whole(
            SourceTree.EMPTY.boxes, view(sources).sources(sources, allPoints(sources), moments));
    ByView<SourceTree> trees =
        new ByView<>(kind -> kind == ViewKind.VOLUME ? all : SourceTree.EMPTY);
    return requests.stream()
        .map(
            request -> new Parcel(sources.partition(), sources.layer(), request.requester(), trees))
        .toList();
  }

  @Override
  public List<Interaction> interactions() {
    return interactions;
  }

  @Override
  public Contribution evaluate(
      Interaction interaction, Block targets, BlockMoments moments, List<Parcel> parcels) {
    long started = System.nanoTime();
    int[] points = allPoints(targets);
    TargetCloud cloud = view(targets).targets(targets, points, scene.settings.fields());
    for (Parcel parcel : parcels.stream().sorted(Comparator.comparingInt(Parcel::owner)).toList()) {
      SourceCloud sources = parcel.trees().get(ViewKind.VOLUME).cloud;
      for (int target = 0; target < cloud.size(); target++) {
        for (int source = 0; source < sources.size(); source++) {
          addPair(cloud, target, targets.layer(), sources, source, parcel.layer());
        }
      }
    }
    return new Contribution(
        interaction.index(),
        points,
        view(targets).fields(cloud),
        Contribution.Deferred.NOTHING,
        new int[0],
        0,
        (System.nanoTime() - started) * 1e-9);
  }

  private void addPair(
      TargetCloud targets, int target, int to, SourceCloud sources, int source, int from) {
    Interruption.check();
    PairMatrix matrix =
        pairs.sum(
            new double[] {targets.x[target], targets.y[target], targets.z[target]},
            to,
            new double[] {sources.x[source], sources.y[source], sources.z[source]},
            from,
            scene.settings.part());
    double[] errors = new double[2];
    for (int entry = 0; entry < 36; entry++) {
      int row = entry / 6;
      int column = entry % 6;
      double[] field = row < 3 ? targets.electric : targets.magnetic;
      double[] moments = column < 3 ? sources.electric : sources.magnetic;
      if (field.length > 0 && moments.length > 0) {
        int in = 6 * source + 2 * (column % 3);
        Complex moment = new Complex(moments[in], moments[in + 1]);
        Complex term = matrix.values()[row][column].times(moment);
        field[6 * target + 2 * (row % 3)] += term.re();
        field[6 * target + 2 * (row % 3) + 1] += term.im();
        errors[row / 3] += row % 3 == 0 ? matrix.errors()[row / 3][column] * moment.abs() : 0;
      }
    }
    targets.addErrors(target, errors[0], errors[1]);
  }

  @Override
  public Reduction reduction(Block targets) {
    return new Reduction(
        targets,
        scene.settings.fields(),
        interactionsAt(targets.layer()),
        new Rooms(),
        (kind, sum) -> {
          throw new IllegalStateException("quadratures leave nothing at boxes");
        });
  }

  private LayerView view(Block block) {
    return new LayerView(scene.medium, block.layer(), ViewKind.VOLUME, Optional.empty());
  }

  private static int[] allPoints(Block block) {
    return IntStream.range(0, block.size()).toArray();
  }
}
