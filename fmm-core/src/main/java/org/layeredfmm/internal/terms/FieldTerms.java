package org.layeredfmm.internal.terms;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.cache.BoundedCache;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.cache.Rooms;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.freespace.FreeSpaceKernel;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Slack;
import org.layeredfmm.internal.pass.WideKernel;
import org.layeredfmm.internal.paths.FreeSpacePaths;
import org.layeredfmm.internal.paths.ReactionPaths;
import org.layeredfmm.internal.paths.WavePaths;
import org.layeredfmm.internal.reaction.NearReactions;
import org.layeredfmm.internal.reaction.ReactionKernel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Wall;
import org.layeredfmm.internal.wide.WideGeometry;
import org.layeredfmm.internal.wide.WideTerm;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Method;

/**
 * The field as a sum of interactions at one precision, with the kernel of each and the views they
 * act between. The direct method is the same sum with bases that allow no expansion.
 */
public final class FieldTerms {
  private record Place(int layer, ViewKind kind) {}

  private record BoxSize(Complex electrical, double largest) {}

  private final Scene scene;
  private final Precision precision;
  private final OperatorCache cache;
  private final IntUnaryOperator partitions;
  private final List<FieldCoupling> couplings;
  private final Slack slack;
  private final Map<Place, Basis> bases = new HashMap<>();
  private final Map<BoxSize, Truncation> sharedTruncations = new HashMap<>();
  private final List<ByView<LayerView>> views = new ArrayList<>();
  private final List<Interaction> interactions = new ArrayList<>();
  private final BitSet owning = new BitSet();
  private final List<Kernel> kernels = new ArrayList<>();
  private final Map<Integer, WideKernel> wideKernels = new HashMap<>();

  /**
   * The quadratures and the cache may serve other kinds of moment and other precisions too.
   *
   * @param partitions by layer, those of its sources or of its targets, whichever are more
   */
  public FieldTerms(
      Scene scene,
      MomentKinds kinds,
      Precision precision,
      Sommerfeld sommerfeld,
      OperatorCache cache,
      IntUnaryOperator partitions) {
    this.partitions = partitions;
    this.scene = scene;
    this.precision = precision;
    this.cache = cache;
    FieldSet fields = scene.settings.fields();
    couplings =
        FieldCoupling.between(
            kinds.hasElectric(), kinds.hasMagnetic(), fields.hasElectric(), fields.hasMagnetic());
    slack =
        switch (precision.neighbours()) {
          case UNKNOWN -> Slack.NONE;
          case APART, CLUSTERED -> Slack.OF_RANDOM_SOURCES;
          case DOMINANT ->
              new Slack(
                  true, precision.pairs() / precision.translations(), kinds.areCrossedBy(fields));
        };
    List<ReactionComponent> folded = new ArrayList<>();
    for (int layer = 0; layer < scene.medium.layerCount(); layer++) {
      Optional<ReactionComponent> echo = scene.echoOfWall(layer);
      echo.ifPresent(folded::add);
      addViews(layer, echo.flatMap(ReactionComponent::wall));
      if (scene.hasFreeSpace(layer)) {
        addFreeSpace(layer);
        addWide(new FreeSpacePaths(scene.medium, layer, couplings), scene.wideGeometry(layer));
      }
    }
    Map<Double, NearReactions> byTolerance = new HashMap<>();
    for (ReactionComponent whole : scene.components) {
      ReactionComponent component = folded.contains(whole) ? whole.withoutImage() : whole;
      boolean transmitted = component.target().layer() != component.source().layer();
      NearReactions near =
          byTolerance.computeIfAbsent(
              transmitted ? precision.transmittedPairs() : precision.pairs(),
              tolerance ->
                  new NearReactions(
                      sommerfeld, tolerance, precision.rounded(), couplings, this::tasks));
      addReaction(component, sommerfeld, near);
      addWide(
          new ReactionPaths(component, couplings, sommerfeld, cache),
          scene.wideGeometry(component));
    }
    markOwners();
  }

  /**
   * How many tasks use the tables of a component and of its reverse, unless a plan repeats them.
   */
  private int tasks(ReactionComponent component) {
    int to = component.target().layer();
    int from = component.source().layer();
    if (scene.settings.planMemory() > 0 || partitions(to) > 1 || partitions(from) > 1) {
      return BoundedCache.RECURRING;
    }
    return component.target().equals(component.source())
        ? 1
        : (scene.leadsFrom(from, to) ? 1 : 0) + (scene.leadsFrom(to, from) ? 1 : 0);
  }

  private void markOwners() {
    Map<Place, Integer> ends = new HashMap<>();
    for (Interaction term : interactions) {
      ends.merge(targetsOf(term), 1, Integer::sum);
      ends.merge(sourcesOf(term), 1, Integer::sum);
    }
    for (Interaction term : interactions) {
      owning.set(
          term.index(),
          targetsOf(term).equals(sourcesOf(term)) && ends.getOrDefault(targetsOf(term), 0) == 2);
    }
  }

  private static Place targetsOf(Interaction term) {
    return new Place(term.targetLayer(), term.targetView());
  }

  private static Place sourcesOf(Interaction term) {
    return new Place(term.sourceLayer(), term.sourceView());
  }

  public List<Interaction> interactions() {
    return Collections.unmodifiableList(interactions);
  }

  /**
   * Whether a term leads from a view to itself, and no other uses that view. Its passes then have
   * nothing to share, so a block runs them on its own tree. Free space always does.
   */
  public boolean ownsItsView(Interaction term) {
    return owning.get(term.index());
  }

  public Rooms rooms() {
    return cache.rooms();
  }

  public int partitions(int layer) {
    return partitions.applyAsInt(layer);
  }

  /** Which kinds of moment act on which fields. */
  public List<FieldCoupling> couplings() {
    return couplings;
  }

  public Kernel kernel(Interaction interaction) {
    return kernels.get(interaction.index());
  }

  /** The part between wide boxes of the interaction with this index, if it has one. */
  public @Nullable WideKernel wideKernel(int interaction) {
    return wideKernels.get(interaction);
  }

  public LayerView view(int layer, ViewKind kind) {
    return views.get(layer).get(kind);
  }

  /** For a view that some interaction uses. */
  public Basis basis(int layer, ViewKind kind) {
    return Objects.requireNonNull(bases.get(new Place(layer, kind)));
  }

  private void addViews(int layer, Optional<Wall> wall) {
    views.add(
        new ByView<>(
            kind ->
                new LayerView(
                    scene.medium, layer, kind, kind == ViewKind.VOLUME ? wall : Optional.empty())));
  }

  private void addFreeSpace(int layer) {
    Place place = new Place(layer, ViewKind.VOLUME);
    Basis basis = bases.computeIfAbsent(place, this::newBasis);
    add(
        "free space " + layer,
        place,
        place,
        new FreeSpaceKernel(
            basis, couplings, precision.pairs(), precision.rounded(), precision.reach()));
  }

  private void addReaction(ReactionComponent component, Sommerfeld sommerfeld, NearReactions near) {
    Place to = new Place(component.target().layer(), ViewKind.of(component.target()));
    Place from = new Place(component.source().layer(), ViewKind.of(component.source()));
    Basis targets = bases.computeIfAbsent(to, this::newBasis);
    Basis sources = bases.computeIfAbsent(from, this::newBasis);

    add(
        component.name(),
        to,
        from,
        new ReactionKernel(
            component,
            sommerfeld,
            near,
            targets,
            sources,
            scene.targets.heights(scene.medium, component.target()),
            scene.sources.heights(scene.medium, component.source()),
            scene.range(),
            precision.reach()));
  }

  private void add(String name, Place to, Place from, Kernel kernel) {
    interactions.add(
        new Interaction(interactions.size(), name, to.layer, to.kind, from.layer, from.kind));
    kernels.add(kernel);
  }

  /** Gives the last interaction its part between wide boxes, if it has any. */
  private void addWide(WavePaths paths, WideGeometry geometry) {
    int index = interactions.size() - 1;
    Kernel kernel = kernels.get(index);
    WideTerm.of(index, paths, geometry, kernel.targetBasis(), kernel.sourceBasis())
        .ifPresent(wide -> wideKernels.put(index, wide));
  }

  private Basis newBasis(Place place) {
    boolean direct = scene.settings.method() == Method.DIRECT;
    double largestBox =
        place.kind == ViewKind.VOLUME ? FreeSpaceKernel.LARGEST_BOX : ReactionKernel.LARGEST_BOX;
    List<Truncation> truncations =
        scene.electricalSizes(place.layer, place.kind).stream()
            .map(
                size ->
                    sharedTruncations.computeIfAbsent(
                        new BoxSize(size, largestBox),
                        absent ->
                            new Truncation(
                                size,
                                direct ? 0 : largestBox,
                                precision.translations(),
                                !slack.random(),
                                direct ? OptionalInt.empty() : scene.settings.order())))
            .toList();
    return new Basis(
        scene.grid(place.layer, place.kind),
        scene.medium.wavenumber(place.layer),
        scene.medium.impedance(place.layer),
        truncations,
        cache,
        slack);
  }
}
