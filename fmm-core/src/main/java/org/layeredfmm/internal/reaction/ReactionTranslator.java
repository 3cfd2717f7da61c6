package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.reaction.CaseTables.TableDemand;
import org.layeredfmm.internal.reaction.ReactionOperators.Case;
import org.layeredfmm.model.Complex;

/**
 * The M2L of a reaction component. Translations wait until their level is complete. Then each box
 * passes once between its expansion and its spectrum, and each translation only turns its offset
 * onto +x, applies a table and turns back.
 *
 * <p>The targets are taken stretch by stretch, so that only the spectra around one stretch exist at
 * a time, and stay in the cache from one table to the next. One instance serves one thread.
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

  private final ReactionOperators operators;
  private final ReactionOperators leading;

  private final LevelSpectra sources = new LevelSpectra();
  private final LevelSpectra targets = new LevelSpectra();
  private final SortedSet<Integer> stretches = new TreeSet<>();
  private final List<TableUses> groups = new ArrayList<>();
  private int stretch;

  ReactionTranslator(ReactionOperators operators) {
    this.operators = operators;
    leading = operators.leading();
  }

  @Override
  public void add(Offset offset, int order, double tolerance, double[] multipole, double[] local) {
    if (!groups.isEmpty() && groups.get(0).where.level() != offset.level()) {
      finish();
    }
    if (groups.isEmpty() || !groups.get(groups.size() - 1).where.holds(offset)) {
      groups.add(new TableUses(Case.of(offset)));
    }
    stretches.add(stretch);
    groups
        .get(groups.size() - 1)
        .add(offset, stretch, order, tolerance, sources.box(multipole), targets.box(local));
  }

  @Override
  public void enter(int next) {
    stretch = next;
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
    SpectrumMaps outward = operators.maps(true, level, order);
    SpectrumMaps inward = operators.maps(false, level, order);
    Complex[] factors = operators.missingFactors(level);
    Map<TableUses, CaseTables> made = new HashMap<>();
    groups.forEach(TableUses::close);
    stretches.add(TableUses.BEFORE_ALL);
    for (int now : stretches) {
      outward.emit(sources.starting(now), room.arrays);
      targets.starting(now).forEach(box -> box.allocate(room.arrays));
      for (TableUses uses : groups) {
        List<TranslationRun.Links> due = uses.takeDue(now);
        if (!due.isEmpty()) {
          translate(made.computeIfAbsent(uses, absent -> tables(uses, order, room)), due, room);
        }
        if (uses.isDone()) {
          made.remove(uses);
        }
      }
      List<BoxSpectrum> complete = targets.ending(now);
      inward.receive(complete, factors);
      complete.forEach(box -> box.release(room.arrays));
      sources.ending(now).forEach(box -> box.release(room.arrays));
    }
    sources.clear();
    targets.clear();
    groups.clear();
    stretches.clear();
  }

  private CaseTables tables(TableUses uses, int levelOrder, TableRoom room) {
    return new CaseTables(
        leading,
        operators.leads() ? uses.where : uses.where.reversed(),
        new TableDemand(uses.order, uses.tolerance, uses.count(), levelOrder),
        room);
  }

  private void translate(CaseTables tables, List<TranslationRun.Links> runs, TableRoom room) {
    boolean reversed = !operators.leads();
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
