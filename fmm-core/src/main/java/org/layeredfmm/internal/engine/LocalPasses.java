package org.layeredfmm.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.accuracy.Shortfall;
import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.solve.BlockFields;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.internal.solve.PassRunner;
import org.layeredfmm.internal.solve.PassSummary;
import org.layeredfmm.internal.solve.RandomMoments;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Progress;

/** The passes of one solve in one JVM. */
final class LocalPasses implements PassRunner {
  private final LocalEngine engine;
  private final int threads;
  private final Map<String, Double> stageSeconds = new LinkedHashMap<>();

  /** By partition; none where it holds no sources. */
  private final BlockMoments[] moments;

  /** The best fields so far, by partition. */
  private final BlockFields[] fields;

  private @Nullable Neighbours neighbours;
  private boolean started;

  LocalPasses(LocalEngine engine, Moments moments) {
    this.engine = engine;
    threads = engine.settings.threads();
    fields = engine.noFields();
    this.moments = new BlockMoments[fields.length];
    Arrays.fill(this.moments, BlockMoments.NONE);
    Workers.forEach(
        engine.sourceBlocks,
        threads,
        block -> this.moments[block.partition()] = select(moments, block.ids()));
  }

  @Override
  public Neighbours neighbours() {
    if (neighbours == null) {
      neighbours =
          Neighbours.least(
              Workers.map(
                  engine.sourceBlocks,
                  threads,
                  block -> RandomMoments.in(block, moments[block.partition()])));
    }
    return neighbours;
  }

  /** Takes the first pass of several solves at once. Each then has that behind it. */
  static void startTogether(List<LocalPasses> solves, Pass pass, Progress progress) {
    LocalEngine engine = solves.get(0).engine;
    List<BlockFields[]> found =
        new LocalPass(engine, pass, engine.targetBlocks, engine.firstRequests(pass))
            .run(solves.stream().map(LocalPasses::input).toList(), progress);
    for (int set = 0; set < solves.size(); set++) {
      LocalPasses solve = solves.get(set);
      System.arraycopy(found.get(set), 0, solve.fields, 0, solve.fields.length);
      solve.started = true;
    }
  }

  @Override
  public PassSummary runFirst(Pass pass, Progress progress) {
    if (!started) {
      startTogether(List.of(this), pass, progress);
    }
    return summary();
  }

  @Override
  public PassSummary runAgain(Pass pass, Shortfall shortfall, Progress progress) {
    int[][] points = new int[fields.length][0];
    List<Block> targets = new ArrayList<>();
    for (Block block : engine.targetBlocks) {
      points[block.partition()] = fields[block.partition()].pointsIn(shortfall, block);
      if (points[block.partition()].length > 0) {
        targets.add(block.targets(points[block.partition()]));
      }
    }
    BlockFields[] found =
        new LocalPass(engine, pass, targets, engine.requests(pass, targets))
            .run(List.of(input()), progress)
            .get(0);
    Arrays.setAll(
        fields, partition -> fields[partition].improvedAt(points[partition], found[partition]));
    return summary();
  }

  @Override
  public Map<String, Double> stageSeconds() {
    return stageSeconds;
  }

  EstimatedFields inInputOrder(int targets) {
    EstimatedFields all = EstimatedFields.zeros(engine.settings.fields(), targets);
    Workers.forEach(
        engine.targetBlocks,
        threads,
        block ->
            all.add(
                Arrays.stream(block.ids()).mapToInt(Math::toIntExact).toArray(),
                fields[block.partition()].fields()));
    return all;
  }

  private PassSummary summary() {
    return PassSummary.of(
        Workers.map(
            engine.targetBlocks,
            threads,
            block -> fields[block.partition()].summary(block.layer())));
  }

  private LocalPass.Input input() {
    return new LocalPass.Input(Arrays.asList(moments), stageSeconds);
  }

  private static BlockMoments select(Moments moments, long[] ids) {
    double[] electric = Cloud.zeros(moments.hasElectric(), ids.length);
    double[] magnetic = Cloud.zeros(moments.hasMagnetic(), ids.length);
    for (int i = 0; i < ids.length; i++) {
      for (int part = 0; electric.length > 0 && part < 6; part++) {
        electric[6 * i + part] = moments.electric((int) ids[i], part);
      }
      for (int part = 0; magnetic.length > 0 && part < 6; part++) {
        magnetic[6 * i + part] = moments.magnetic((int) ids[i], part);
      }
    }
    return new BlockMoments(electric, magnetic);
  }
}
