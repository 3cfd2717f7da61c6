package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.PARITIES;
import static org.layeredfmm.internal.reaction.SpectralBasis.POLARISATIONS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.reaction.ReactionOperators.Case;
import org.layeredfmm.internal.reaction.ReactionOperators.Demand;
import org.layeredfmm.internal.simd.TurnKernel;

/**
 * The M2L of a reaction component. Translations wait until their level is complete. Then each box
 * passes once between its expansion and its spectrum, and each translation only turns its offset
 * onto +x, applies a table and turns back. One instance serves one thread.
 */
final class ReactionTranslator implements Kernel.FarSum {
  /** The translations of one matrix product. */
  private static final int BATCH = 32;

  /** The boxes at one end of the waiting translations. */
  private static final class End {
    private final IdentityHashMap<double[], BoxSpectrum> byExpansion = new IdentityHashMap<>();
    final List<BoxSpectrum> boxes = new ArrayList<>();

    BoxSpectrum box(double[] expansion) {
      BoxSpectrum box = byExpansion.get(expansion);
      if (box == null) {
        box = new BoxSpectrum(expansion);
        byExpansion.put(expansion, box);
        boxes.add(box);
      }
      return box;
    }

    void clear() {
      byExpansion.clear();
      boxes.clear();
    }
  }

  /** Translations that share a table, and are applied at the highest of their orders. */
  private static final class Bundle {
    final BoxSpectrum[] sources = new BoxSpectrum[BATCH];
    final BoxSpectrum[] targets = new BoxSpectrum[BATCH];
    final int[] directions = new int[BATCH];
    int count;
    int order;
  }

  /** All translations that share a table. */
  private static final class Group {
    final Case where;
    final List<Bundle> bundles = new ArrayList<>();
    final List<Offset> directions = new ArrayList<>();
    int uses;
    int order;
    double tolerance = 1;

    Group(Case where) {
      this.where = where;
    }

    void add(Offset offset, int ownOrder, BoxSpectrum source, BoxSpectrum target) {
      if (uses++ % BATCH == 0) {
        bundles.add(new Bundle());
      }
      Bundle bundle = bundles.get(bundles.size() - 1);
      bundle.sources[bundle.count] = source;
      bundle.targets[bundle.count] = target;
      bundle.directions[bundle.count++] = direction(offset);
      bundle.order = Math.max(bundle.order, ownOrder);
      order = Math.max(order, ownOrder);
    }

    private int direction(Offset offset) {
      for (int i = 0; i < directions.size(); i++) {
        if (directions.get(i).dx() == offset.dx() && directions.get(i).dy() == offset.dy()) {
          return i;
        }
      }
      directions.add(offset);
      return directions.size() - 1;
    }
  }

  private final ReactionOperators operators;
  private final TableMaker maker = new TableMaker();
  private final End sources = new End();
  private final End targets = new End();
  private final List<Group> groups = new ArrayList<>();

  /** Room for a bundle's spectra before, between and after a table's factors. */
  private final double[][] panels = new double[3][0];

  ReactionTranslator(ReactionOperators operators) {
    this.operators = operators;
  }

  @Override
  public void add(Offset offset, int order, double tolerance, double[] multipole, double[] local) {
    if (!groups.isEmpty() && groups.get(0).where.level() != offset.level()) {
      finish();
    }
    if (groups.isEmpty() || !groups.get(groups.size() - 1).where.holds(offset)) {
      groups.add(new Group(Case.of(offset)));
    }
    Group group = groups.get(groups.size() - 1);
    group.add(offset, order, sources.box(multipole), targets.box(local));
    group.tolerance = Math.min(group.tolerance, tolerance);
  }

  @Override
  public void finish() {
    if (groups.isEmpty()) {
      return;
    }
    int level = groups.get(0).where.level();
    int order = 0;
    for (Group group : groups) {
      order = Math.max(order, group.order);
      group.bundles.forEach(ReactionTranslator::raiseOrders);
    }
    sources.boxes.forEach(BoxSpectrum::allocate);
    targets.boxes.forEach(BoxSpectrum::allocate);
    operators.maps(true, level, order).emit(sources.boxes);
    int room = PARITIES * BATCH * BoxSpectrum.length(order);
    if (panels[0].length < room) {
      Arrays.setAll(panels, i -> new double[room]);
    }
    groups.forEach(this::translate);
    operators.maps(false, level, order).receive(targets.boxes);
    sources.clear();
    targets.clear();
    groups.clear();
  }

  private static void raiseOrders(Bundle bundle) {
    for (int i = 0; i < bundle.count; i++) {
      bundle.sources[i].raiseOrder(bundle.order);
      bundle.targets[i].raiseOrder(bundle.order);
    }
  }

  private void translate(Group group) {
    Demand demand = new Demand(group.order, group.tolerance, group.uses);
    List<TranslationTable> tables = operators.tables(group.where, demand, maker);
    double[][] turns = new double[group.directions.size()][];
    Arrays.setAll(turns, i -> turn(group.directions.get(i), group.order));
    for (Bundle bundle : group.bundles) {
      Interruption.check();
      for (int polarisation = 0; polarisation < POLARISATIONS; polarisation++) {
        translate(bundle, tables.get(polarisation), polarisation, turns);
      }
    }
  }

  private void translate(
      Bundle bundle, TranslationTable table, int polarisation, double[][] turns) {
    int order = Math.min(bundle.order, table.order());
    int length = BoxSpectrum.length(order);
    int toOdd = BATCH * length;
    for (int i = 0; i < bundle.count; i++) {
      BoxSpectrum box = bundle.sources[i];
      double[] turn = turns[bundle.directions[i]];
      int from = box.start(polarisation);
      TurnKernel.turn(
          length, turn, 1, box.waves, from, box.toOdd(), 0, panels[0], i * length, toOdd);
    }
    for (int parity = 0; parity < PARITIES; parity++) {
      table.apply(parity, order, bundle.count, panels, parity * toOdd);
    }
    for (int i = 0; i < bundle.count; i++) {
      BoxSpectrum box = bundle.targets[i];
      double[] turn = turns[bundle.directions[i]];
      int to = box.start(polarisation);
      TurnKernel.turn(
          length, turn, -1, panels[2], i * length, toOdd, 1, box.waves, to, box.toOdd());
    }
  }

  /** cos mφ for each double of a spectrum, and then sin mφ. */
  private static double[] turn(Offset direction, int order) {
    int length = BoxSpectrum.length(order);
    double[] turn = new double[2 * length];
    double rho = Math.sqrt(direction.rhoSquared());
    double x = rho == 0 ? 1 : direction.dx() / rho;
    double y = rho == 0 ? 0 : direction.dy() / rho;
    double cos = 1;
    double sin = 0;
    for (int m = 0; m <= order; m++) {
      for (int j = 0; j < SpectralBasis.count(m, order); j++) {
        int at = 2 * SpectralBasis.index(m, j);
        turn[at] = cos;
        turn[at + 1] = cos;
        turn[length + at] = sin;
        turn[length + at + 1] = sin;
      }
      double next = cos * x - sin * y;
      sin = sin * x + cos * y;
      cos = next;
    }
    return turn;
  }

  /** About how long one translation takes, in nanoseconds. */
  static double cost(int order, boolean weakPolarisation) {
    double size = SpectralBasis.size(order);
    return 700 + size * (weakPolarisation ? 10 : 16);
  }

  /** The same for integrating and assembling one table. */
  static double tableCost(int order) {
    double size = SpectralBasis.size(order);
    return 3e5 + 25 * size * size;
  }
}
