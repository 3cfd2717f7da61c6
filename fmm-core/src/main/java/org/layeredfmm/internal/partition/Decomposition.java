package org.layeredfmm.internal.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
final class Decomposition {
  final List<Interaction> interactions;

  private final Problem problem;
  private final MomentKinds kinds;
  private final Medium medium;
  private final boolean direct;
  private final OperatorCache cache = new OperatorCache();
  private final @Nullable Domain[][] domains;
  private final List<Kernel> kernels = new ArrayList<>();

  Decomposition(Problem problem, MomentKinds kinds) {
    this.kinds = kinds;
    this.problem = problem;
    medium = problem.medium;
    direct = problem.settings.method() == Method.DIRECT;
    domains = new Domain[medium.layerCount()][Domain.SLOTS];
    List<Interaction> terms = new ArrayList<>();
    if (problem.settings.part() != Part.REACTION) {
      addFreeSpace(terms);
    }
    addReactions(terms);
    interactions = Collections.unmodifiableList(terms);
  }

  Kernel kernel(Interaction interaction) {
    return kernels.get(interaction.index());
  }

  Domain domain(int layer, int slot) {
    return Objects.requireNonNull(domains[layer][slot]);
  }

  List<Domain> domainsOf(int layer) {
    return Arrays.stream(domains[layer]).filter(Objects::nonNull).toList();
  }

  private void addFreeSpace(List<Interaction> terms) {
    for (int layer = 0; layer < medium.layerCount(); layer++) {
      if (problem.sources.count(layer) > 0 && problem.targets.count(layer) > 0) {
        Complex k = medium.wavenumber(layer);
        Basis basis =
            basis(layer, problem.volumeGrids[layer], k::times, FreeSpaceKernel.LARGEST_BOX);
        Octree.LeafRule rule = (level, row, count) -> direct || count <= FreeSpaceKernel.LEAF_SIZE;
        Domain domain = new Domain(layer, Domain.VOLUME, basis, z -> z, rule, medium.convention());
        domains[layer][Domain.VOLUME] = domain;
        terms.add(new Interaction(terms.size(), "free space " + layer, domain, domain));
        kernels.add(
            new FreeSpaceKernel(
                basis, kinds == MomentKinds.ELECTRIC && problem.settings.fields() == FieldSet.E));
      }
    }
  }

  private void addReactions(List<Interaction> terms) {
    Sommerfeld sommerfeld = new Sommerfeld(medium);
    NearReactions near =
        new NearReactions(sommerfeld, problem.settings, kinds.hasElectric(), kinds.hasMagnetic());
    for (ReactionComponent component : problem.components) {
      Domain targets = surfaceDomain(component.target(), component);
      Domain sources = surfaceDomain(component.source(), component);
      terms.add(new Interaction(terms.size(), component.name(), targets, sources));
      double[] pairCosts =
          near.pairCosts(
              component,
              targets.basis,
              problem.heights(problem.targets, component.target()),
              problem.heights(problem.sources, component.source()));
      kernels.add(
          new ReactionKernel(component, sommerfeld, near, targets.basis, sources.basis, pairCosts));
    }
  }

  private Domain surfaceDomain(Surface surface, ReactionComponent any) {
    int layer = surface.layer();
    int slot = surface.isMirrored() ? Domain.TOP : Domain.BOTTOM;
    if (domains[layer][slot] == null) {
      Grid grid = problem.surfaceGrid;
      DoubleFunction<Complex> size =
          side -> ReactionKernel.electricalSize(any, medium.wavenumber(layer), side);
      Basis basis = basis(layer, grid, size, ReactionKernel.LARGEST_BOX);
      Octree.LeafRule rule =
          (level, row, count) ->
              direct || ReactionKernel.isLeaf(basis.truncations().get(level).size(), row, count);
      domains[layer][slot] =
          new Domain(layer, slot, basis, z -> surface.height(medium, z), rule, medium.convention());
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
                        sides ->
                            problem.cancellation.termTolerance(kinds, sides * grid.side(level)),
                        direct ? OptionalInt.empty() : problem.settings.order()))
            .toList();
    return new Basis(grid, medium.wavenumber(layer), medium.impedance(layer), truncations, cache);
  }
}
