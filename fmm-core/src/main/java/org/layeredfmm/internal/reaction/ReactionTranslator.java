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
import org.layeredfmm.internal.reaction.ReactionOperators.TableDemand;
import org.layeredfmm.internal.simd.TurnKernel;

/**
 * The M2L of a reaction component. Translations wait until their level is complete. Then each box
 * passes once between its expansion and its spectrum, and each translation only turns its offset
 * onto +x, applies a table and turns back. One instance serves one thread.
 */
final class ReactionTranslator implements Kernel.FarSum {
  /** The translations of one matrix product. */
  private static final int BATCH = 32;

  // Nanoseconds for a translation, and for each function of its spectra with one or two
  // polarisations.
  private static final double TRANSLATION_COST = 700;
  private static final double WEAK_FUNCTION_COST = 10;
  private static final double FUNCTION_COST = 16;

  // The same for a table, and for each of its entries.
  private static final double TABLE_COST = 3e5;
  private static final double ENTRY_COST = 25;

  /** The boxes at one end of the waiting translations. */
  private static final class Spectra {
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
  private static final class TableBatch {
    final BoxSpectrum[] sources = new BoxSpectrum[BATCH];
    final BoxSpectrum[] targets = new BoxSpectrum[BATCH];
    final int[] directions = new int[BATCH];
    int count;
    int order;
  }

  /** All translations that share a table. */
  private final class SharedTable {
    final Case where;
    final List<TableBatch> batches = new ArrayList<>();
    final List<Offset> directions = new ArrayList<>();
    int uses;
    int order;
    double tolerance = 1;

    SharedTable(Case where) {
      this.where = where;
    }

    void add(Offset offset, int ownOrder, BoxSpectrum source, BoxSpectrum target) {
      if (uses % BATCH == 0) {
        TableBatch next = new TableBatch();
        next.order = uses % (BATCH * sets) == 0 ? 0 : batches.get(batches.size() - 1).order;
        batches.add(next);
      }
      uses++;
      TableBatch batch = batches.get(batches.size() - 1);
      batch.sources[batch.count] = source;
      batch.targets[batch.count] = target;
      batch.directions[batch.count++] = direction(offset);
      batch.order = Math.max(batch.order, ownOrder);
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
  private final int sets;
  private final TableMaker maker = new TableMaker();
  private final Spectra sources = new Spectra();
  private final Spectra targets = new Spectra();
  private final List<SharedTable> groups = new ArrayList<>();

  /** Room for a batch's spectra before, between and after a table's factors. */
  private final double[][] panels = new double[3][0];

  /** Each of several sets gets the tables and the orders that it would get alone. */
  ReactionTranslator(ReactionOperators operators, int sets) {
    this.sets = sets;
    this.operators = operators;
  }

  @Override
  public void add(Offset offset, int order, double tolerance, double[] multipole, double[] local) {
    if (!groups.isEmpty() && groups.get(0).where.level() != offset.level()) {
      finish();
    }
    if (groups.isEmpty() || !groups.get(groups.size() - 1).where.holds(offset)) {
      groups.add(new SharedTable(Case.of(offset)));
    }
    SharedTable group = groups.get(groups.size() - 1);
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
    for (SharedTable group : groups) {
      order = Math.max(order, group.order);
      group.batches.forEach(ReactionTranslator::raiseOrders);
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

  private static void raiseOrders(TableBatch batch) {
    for (int i = 0; i < batch.count; i++) {
      batch.sources[i].raiseOrder(batch.order);
      batch.targets[i].raiseOrder(batch.order);
    }
  }

  private void translate(SharedTable group) {
    TableDemand demand = new TableDemand(group.order, group.tolerance, group.uses / sets);
    List<TranslationTable> tables = operators.tables(group.where, demand, maker);
    double[][] turns = new double[group.directions.size()][];
    Arrays.setAll(turns, i -> turn(group.directions.get(i), group.order));
    for (TableBatch batch : group.batches) {
      Interruption.check();
      for (int polarisation = 0; polarisation < POLARISATIONS; polarisation++) {
        translate(batch, tables.get(polarisation), polarisation, turns);
      }
    }
  }

  private void translate(
      TableBatch batch, TranslationTable table, int polarisation, double[][] turns) {
    int order = Math.min(batch.order, table.order());
    int length = BoxSpectrum.length(order);
    int toOdd = BATCH * length;
    for (int i = 0; i < batch.count; i++) {
      BoxSpectrum box = batch.sources[i];
      double[] turn = turns[batch.directions[i]];
      int from = box.start(polarisation);
      TurnKernel.turn(
          length, turn, 1, box.waves, from, box.toOdd(), 0, panels[0], i * length, toOdd);
    }
    for (int parity = 0; parity < PARITIES; parity++) {
      table.apply(parity, order, batch.count, panels, parity * toOdd);
    }
    for (int i = 0; i < batch.count; i++) {
      BoxSpectrum box = batch.targets[i];
      double[] turn = turns[batch.directions[i]];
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
    return TRANSLATION_COST + size * (weakPolarisation ? WEAK_FUNCTION_COST : FUNCTION_COST);
  }

  /** The same for integrating and assembling one table. */
  static double tableCost(int order) {
    double size = SpectralBasis.size(order);
    return TABLE_COST + ENTRY_COST * size * size;
  }
}
