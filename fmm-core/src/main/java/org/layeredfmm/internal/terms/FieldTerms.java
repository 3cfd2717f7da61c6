package org.layeredfmm.internal.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.MomentKinds;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.freespace.FreeSpaceKernel;
import org.layeredfmm.internal.green.ReactionComponent;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.green.Surface;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.reaction.NearReactions;
import org.layeredfmm.internal.reaction.ReactionKernel;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Part;

/**
 * The field as a sum of interactions, with the kernel of each and the domains they act between. The
 * direct method is the same sum on trees of one box that allow no expansion.
 */
public final class FieldTerms {
  public final List<Interaction> interactions;

  private final Scene scene;
  private final MomentKinds kinds;
  private final Medium medium;
  private final boolean direct;
  private final OperatorCache cache = new OperatorCache();
  private final @Nullable LayerView[][] domains;
  private final List<Kernel> kernels = new ArrayList<>();

  public FieldTerms(Scene scene, MomentKinds kinds) {
    this.kinds = kinds;
    this.scene = scene;
    medium = scene.medium;
    direct = scene.settings.method() == Method.DIRECT;
    domains = new LayerView[medium.layerCount()][LayerView.SLOTS];
    List<Interaction> terms = new ArrayList<>();
    if (scene.settings.part() != Part.REACTION) {
      addFreeSpace(terms);
    }
    addReactions(terms);
    interactions = Collections.unmodifiableList(terms);
  }

  public Kernel kernel(Interaction interaction) {
    return kernels.get(interaction.index());
  }

  public LayerView domain(int layer, int slot) {
    return Objects.requireNonNull(domains[layer][slot]);
  }

  public List<LayerView> domainsOf(int layer) {
    return Arrays.stream(domains[layer]).filter(Objects::nonNull).toList();
  }

  private void addFreeSpace(List<Interaction> terms) {
    for (int layer = 0; layer < medium.layerCount(); layer++) {
      if (scene.sources.count(layer) > 0 && scene.targets.count(layer) > 0) {
        Complex k = medium.wavenumber(layer);
        Basis basis = basis(layer, scene.volumeGrids[layer], k::times, FreeSpaceKernel.LARGEST_BOX);
        Octree.LeafRule rule = (level, row, count) -> direct || count <= FreeSpaceKernel.LEAF_SIZE;
        LayerView domain =
            new LayerView(layer, LayerView.VOLUME, basis, z -> z, rule, medium.convention());
        domains[layer][LayerView.VOLUME] = domain;
        terms.add(new Interaction(terms.size(), "free space " + layer, domain, domain));
        kernels.add(
            new FreeSpaceKernel(
                basis, kinds == MomentKinds.ELECTRIC && scene.settings.fields() == FieldSet.E));
      }
    }
  }

  private void addReactions(List<Interaction> terms) {
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    NearReactions near =
        new NearReactions(sommerfeld, scene.settings, kinds.hasElectric(), kinds.hasMagnetic());
    for (ReactionComponent component : scene.components) {
      LayerView targets = surfaceDomain(component.target(), component);
      LayerView sources = surfaceDomain(component.source(), component);
      terms.add(new Interaction(terms.size(), component.name(), targets, sources));
      double[] pairCosts =
          near.pairCosts(
              component,
              targets.basis,
              scene.heights(scene.targets, component.target()),
              scene.heights(scene.sources, component.source()));
      kernels.add(
          new ReactionKernel(component, sommerfeld, near, targets.basis, sources.basis, pairCosts));
    }
  }

  private LayerView surfaceDomain(Surface surface, ReactionComponent any) {
    int layer = surface.layer();
    int slot = surface.isMirrored() ? LayerView.TOP : LayerView.BOTTOM;
    if (domains[layer][slot] == null) {
      Grid grid = scene.surfaceGrid;
      DoubleFunction<Complex> size =
          side -> ReactionKernel.electricalSize(any, medium.wavenumber(layer), side);
      Basis basis = basis(layer, grid, size, ReactionKernel.LARGEST_BOX);
      Octree.LeafRule rule =
          (level, row, count) ->
              direct || ReactionKernel.isLeaf(basis.truncations().get(level).size(), row, count);
      domains[layer][slot] =
          new LayerView(
              layer, slot, basis, z -> surface.height(medium, z), rule, medium.convention());
    }
    return domain(layer, slot);
  }

  /** {@code size} gives the electrical size of a box by its side. */
  private Basis basis(int layer, Grid grid, DoubleFunction<Complex> size, double largestBox) {
    List<Truncation> truncations =
        IntStream.rangeClosed(0, grid.depth())
            .mapToObj(
                level ->
                    new Truncation(
                        size.apply(grid.side(level)),
                        direct ? 0 : largestBox,
                        sides -> scene.cancellation.termTolerance(kinds, sides * grid.side(level)),
                        direct ? OptionalInt.empty() : scene.settings.order()))
            .toList();
    return new Basis(grid, medium.wavenumber(layer), medium.impedance(layer), truncations, cache);
  }
}
