package org.layeredfmm.spark.internal.cli;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaSparkContext;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.SparkEngine;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.stage.Geometry;
import org.layeredfmm.spark.internal.stage.Solution;
import org.layeredfmm.spark.internal.stage.StageLog;
import org.layeredfmm.spark.internal.table.TableKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "benchmark-partitions",
    hidden = true,
    description =
        "Solves one problem on several numbers of partitions and prints a Markdown table.",
    footer = {
      "  submit/fmm benchmark-partitions --medium conf/paper-3.conf --sources sources \\",
      "      --master 'local-cluster[2,1,2048]' --driver-memory 1g --executor-memory 2g"
    })
final class PartitionBenchmark implements Callable<Integer> {
  @Mixin private final ProblemOptions problem = new ProblemOptions();

  @Option(names = "--tolerance", paramLabel = "T", description = "Default: 1e-6.")
  private double tolerance = Settings.defaults().tolerance();

  @Option(
      names = "--partitions",
      paramLabel = "N",
      split = ",",
      description = "Default: 4,16,64,256.")
  private int[] partitions = {4, 16, 64, 256};

  private final Console console;

  PartitionBenchmark(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Settings settings = Settings.defaults().withTolerance(tolerance);
    List<Settings> runs = Arrays.stream(partitions).mapToObj(settings::withPartitions).toList();
    try (SparkEngine engine = new SparkEngine(console, settings.threads())) {
      Medium medium = problem.medium().read(engine::hadoop);
      console.step("warming up");
      new Trial(engine, medium).row(settings);
      console.print(
          "| partitions | solve, s | summed task time, s | longest / mean: partition | costliest stage"
              + " | shuffled bytes a particle | driver heap, MB |%n|---|---|---|---|---|---|---|");
      for (Settings run : runs) {
        console.step("solving on " + run.partitions().orElseThrow() + " partitions");
        console.print("%s", new Trial(engine, medium).row(run));
      }
    }
    return Main.DONE;
  }

  /** Sums the components' and the reduction's tasks over each partition. */
  private static Collection<Long> partitionMillis(List<StageLog.Stage> stages) {
    Map<String, Long> sums = new HashMap<>();
    for (StageLog.Stage stage : stages) {
      if (!stage.description().isEmpty()) {
        stage
            .taskMillis()
            .forEach((p, t) -> sums.merge(stage.description() + "/" + p, t, Long::sum));
      }
    }
    return sums.values();
  }

  private static long sum(StageLog.Stage stage) {
    return stage.taskMillis().values().stream().mapToLong(t -> t).sum();
  }

  private static double longestOverMean(Collection<Long> millis) {
    LongSummaryStatistics times = millis.stream().mapToLong(t -> t).summaryStatistics();
    return times.getMax() / times.getAverage();
  }

  /** One solve from a cached table to cached fields, with trees and tables built anew. */
  private final class Trial {
    private final SparkEngine engine;
    private final Medium medium;
    private long driverBytes;
    private double seconds;
    private int partitionCount;

    Trial(SparkEngine engine, Medium medium) {
      this.engine = engine;
      this.medium = medium;
    }

    String row(Settings settings) {
      CheckedTable sources = engine.read(problem.sources, TableKind.SOURCES, medium, text -> {});
      JavaSparkContext context = JavaSparkContext.fromSparkContext(sources.batches().context());
      List<StageLog.Stage> stages = StageLog.of(context, () -> solve(sources, settings));
      StageLog.Stage costliest =
          stages.stream().max(Comparator.comparingLong(PartitionBenchmark::sum)).orElseThrow();
      return String.format(
          Locale.ROOT,
          "| %d | %.1f | %.1f | %.2f | %.2f | %.0f | %.0f |",
          partitionCount,
          seconds,
          stages.stream().mapToLong(PartitionBenchmark::sum).sum() / 1e3,
          longestOverMean(partitionMillis(stages)),
          longestOverMean(costliest.taskMillis().values()),
          stages.stream().mapToDouble(StageLog.Stage::shuffledBytes).sum() / sources.count(),
          driverBytes / 1e6);
    }

    private void solve(CheckedTable sources, Settings settings) {
      try (Solution solution = Geometry.solve(medium, sources, null, settings, this::weighDriver)) {
        Statistics statistics = solution.statistics();
        seconds = statistics.solveSeconds();
        partitionCount = statistics.partitions();
      }
    }

    /** At the last stage the driver still holds all that it ever keeps. */
    private void weighDriver(String stage, double fraction) {
      if (fraction >= 1) {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        driverBytes = memory.getHeapMemoryUsage().getUsed();
      }
    }
  }
}
