package org.layeredfmm.internal.engine;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.layeredfmm.PaperProblem;
import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.solve.FieldSteps;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.MomentKinds;
import org.layeredfmm.model.Settings;

/**
 * The tasks that the paper's test offers to several numbers of threads. They run one after the
 * other, so a small machine can show what a large one would find to do.
 */
public final class ThreadBenchmark {
  private ThreadBenchmark() {}

  /** Takes the number of points in all three layers, such as 1e5, and then numbers of threads. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    PaperProblem.of(3, 50_000).solve(Settings.defaults()); // warms the JVM up
    PaperProblem problem = PaperProblem.of(3, (int) (Double.parseDouble(arguments[0]) / 3));
    System.out.println("| threads | partitions | tasks | their sum, s | the longest, s |");
    System.out.println("|---|---|---|---|---|");
    for (int i = 1; i < arguments.length; i++) {
      Settings settings = Settings.defaults().withThreads(Integer.parseInt(arguments[i]));
      LocalEngine engine = new LocalEngine(problem.medium(), problem.points(), null, settings);
      DoubleSummaryStatistics seconds =
          taskSeconds(
              engine,
              new Pass(
                  MomentKinds.ELECTRIC,
                  Precision.first(problem.medium(), settings, Neighbours.DOMINANT)));
      System.out.printf(
          "| %d | %d | %d | %.1f | %.2f |%n",
          settings.threads(),
          engine.layout.partitionCount(),
          seconds.getCount(),
          seconds.getSum(),
          seconds.getMax());
    }
  }

  private static DoubleSummaryStatistics taskSeconds(LocalEngine engine, Pass pass) {
    Random random = new Random(1);
    List<BlockMoments> moments =
        engine.sourceBlocks.stream()
            .map(
                block ->
                    new BlockMoments(
                        random.doubles(6L * block.size(), -1, 1).toArray(), new double[0]))
            .toList();
    List<List<Parcel>> parcels =
        new LocalPass(engine, pass, engine.targetBlocks, engine.firstRequests(pass))
            .exchange(moments);
    FieldSteps steps = engine.geometry.fieldSteps(pass);
    DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    for (Task task : Task.inOrder(steps, engine.targetBlocks, parcels, engine.settings.threads())) {
      int partition = task.block().partition();
      seconds.accept(
          steps
              .evaluate(
                  task.interaction(), task.block(), moments.get(partition), parcels.get(partition))
              .seconds());
    }
    return seconds;
  }
}
