package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.reaction.CaseTables.TableDemand;
import org.layeredfmm.internal.reaction.ReactionOperators.Case;

/**
 * The M2L of a reaction component. Translations wait until their level is complete. Then each box
 * passes once between its expansion and its spectrum, and each translation only turns its offset
 * onto +x, applies a table and turns back. One instance serves one thread.
 */
final class ReactionTranslator implements Kernel.FarSum {
  // Nanoseconds for a translation, and for each function of its spectra with one or two
  // polarisations.
  private static final double TRANSLATION_COST = 700;
  private static final double WEAK_FUNCTION_COST = 10;
  private static final double FUNCTION_COST = 16;

  // The same for a table, and for each of its entries.
  private static final double TABLE_COST = 2e5;
  private static final double ENTRY_COST = 12;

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

    void clear(Recycler arrays) {
      arrays.giveBack(boxes.stream().map(box -> box.waves).toArray(double[][]::new));
      byExpansion.clear();
      boxes.clear();
    }
  }

  private final ReactionOperators operators;
  private final ReactionOperators leading;
  private final int sets;

  private final Spectra sources = new Spectra();
  private final Spectra targets = new Spectra();
  private final List<TableUses> groups = new ArrayList<>();

  /** Each of several sets gets the tables and the orders that it would get alone. */
  ReactionTranslator(ReactionOperators operators, int sets) {
    this.sets = sets;
    this.operators = operators;
    leading = operators.leading();
  }

  @Override
  public void add(Offset offset, int order, double tolerance, double[] multipole, double[] local) {
    if (!groups.isEmpty() && groups.get(0).where.level() != offset.level()) {
      finish();
    }
    if (groups.isEmpty() || !groups.get(groups.size() - 1).where.holds(offset)) {
      groups.add(new TableUses(Case.of(offset), sets));
    }
    groups
        .get(groups.size() - 1)
        .add(offset, order, tolerance, sources.box(multipole), targets.box(local));
  }

  @Override
  public void finish() {
    if (!groups.isEmpty()) {
      operators
          .targets()
          .cache()
          .rooms()
          .use(TableRoom.class, TableRoom::new, this::translateLevel);
    }
  }

  private void translateLevel(TableRoom room) {
    int level = groups.get(0).where.level();
    int order = groups.stream().mapToInt(group -> group.order).max().orElseThrow();
    targets.boxes.forEach(box -> box.allocate(room.arrays));
    operators.maps(true, level, order).emit(sources.boxes, room.arrays);
    groups.forEach(group -> translate(group, order, room));
    operators.maps(false, level, order).receive(targets.boxes, operators.missingFactors(level));
    sources.clear(room.arrays);
    targets.clear(room.arrays);
    groups.clear();
  }

  private void translate(TableUses uses, int levelOrder, TableRoom room) {
    boolean reversed = !operators.leads();
    CaseTables tables =
        new CaseTables(
            leading,
            reversed ? uses.where.reversed() : uses.where,
            new TableDemand(uses.order, uses.tolerance, uses.count(), levelOrder),
            room);
    List<TranslationRun.Links> runs = uses.runs.stream().map(run -> run.links(uses.axes)).toList();
    for (List<TablePart> parts : tables.parts()) {
      if (!parts.isEmpty()) {
        TranslationTable table =
            parts.get(0).factors().isEmpty()
                ? new WholeTable(parts, part -> tables.entries(part, reversed), room)
                : new ThinTable(parts, reversed, room);
        runs.forEach(links -> table.apply(links, room));
      }
    }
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
