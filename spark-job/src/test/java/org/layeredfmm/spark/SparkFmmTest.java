package org.layeredfmm.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.spark.Dipoles.MEDIUM;
import static org.layeredfmm.spark.Dipoles.SETTINGS;
import static org.layeredfmm.spark.Dipoles.assertClose;
import static org.layeredfmm.spark.Dipoles.assertSameBits;
import static org.layeredfmm.spark.Dipoles.collect;
import static org.layeredfmm.spark.Dipoles.onCore;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.internal.stage.StageLog;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/** The Spark engine against the one-JVM engine, with Kryo's registration required. */
class SparkFmmTest {
  private static final RowBatch SOURCES = Dipoles.between(-0.5, 0.5, 4000, 1);

  private static SparkSession spark;
  private static JavaSparkContext context;
  private static RowBatch expected;

  @BeforeAll
  static void start() {
    spark = SparkSession.builder().config(Dipoles.conf("local[2]")).getOrCreate();
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    expected = onCore(SOURCES, SETTINGS);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @AfterEach
  void leavesNothingCached() {
    assertEquals(Set.of(), cached());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void givesTheCoresBitsHoweverTheRowsAreSplit(int inputPartitions) {
    Dataset<Row> table = Dipoles.frame(spark, SOURCES, TableKind.SOURCES, inputPartitions);
    try (SparkFields fields = SparkFmm.solve(MEDIUM, table, SETTINGS)) {
      assertSameBits(expected, collect(fields));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 13})
  void otherPartitionCountsAgreeWithinTheTolerance(int partitions) {
    Settings settings = SETTINGS.withPartitions(partitions);
    try (SparkFields fields = SparkFmm.solve(MEDIUM, sources(SOURCES), settings)) {
      assertEquals(partitions, fields.statistics().partitions());
      assertClose(expected, collect(fields), settings.tolerance());
    }
  }

  @Test
  void groupsOfPartitionsGiveTheCoresBits() {
    Settings settings = SETTINGS.withPartitions(20);
    RowBatch sources = Dipoles.between(0.5, 0.51, 5000, 10);
    List<StageLog.Stage> stages =
        StageLog.of(
            context,
            () -> {
              try (SparkFields fields = SparkFmm.solve(MEDIUM, sources(sources), settings)) {
                assertSameBits(onCore(sources, settings), collect(fields));
              }
            });
    assertTrue(stages.stream().anyMatch(stage -> stage.name().equals("add multipoles in tier 2")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"TOTAL", "FREE", "REACTION"})
  void reachesTargetsInALayerWithoutSources(Part part) {
    RowBatch above = Dipoles.between(0, 0.5, 600, 2);
    assertLikeCore(above, Dipoles.between(-0.5, 0.5, 500, 3), SETTINGS.withPart(part));
  }

  @Test
  void sumsDirectly() {
    Settings direct = SETTINGS.withMethod(Method.DIRECT);
    assertLikeCore(Dipoles.between(-1, 1, 8, 4), Dipoles.between(-1, 1, 5, 5), direct);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void takesFewerPointsThanPartitions(int count) {
    RowBatch few = Dipoles.between(-1, 1, count, 6);
    try (SparkFields fields = SparkFmm.solve(MEDIUM, sources(few), SETTINGS)) {
      assertSameBits(onCore(few, SETTINGS), collect(fields));
    }
  }

  @Test
  void takesNoSourcesOrNoTargets() {
    RowBatch none = Dipoles.between(-1, 1, 0, 7);
    RowBatch some = Dipoles.between(-1, 1, 3, 7);
    assertLikeCore(none, some, SETTINGS);
    assertLikeCore(some, none, SETTINGS);
  }

  @Test
  void runsEachInteractionAsItsOwnStageAndSeveralAtOnce() {
    List<Statistics> statistics = new ArrayList<>();
    List<StageLog.Stage> stages =
        StageLog.of(
            context,
            () -> {
              try (SparkFields fields = SparkFmm.solve(MEDIUM, sources(SOURCES), SETTINGS)) {
                statistics.add(fields.statistics());
              }
            });
    List<String> names = stages.stream().map(StageLog.Stage::name).toList();
    Set<String> interactions = statistics.get(0).stageSeconds().keySet();
    assertEquals(6, interactions.size(), "two layers' free space and four reaction components");
    for (String name : interactions) {
      assertEquals(1, names.stream().filter(name::equals).count(), name + " in " + names);
    }
    assertTrue(
        names.containsAll(
            List.of("partition points", "upward pass", "reduce layer 0", "reduce layer 1")),
        names::toString);
    assertTrue(
        stages.stream().anyMatch(s -> interactions.contains(s.name()) && s.companions() > 0));
  }

  @Test
  void keepsOnlyTheFieldsAndCanComputeThemAgain() {
    SparkFields fields = SparkFmm.solve(MEDIUM, sources(SOURCES), SETTINGS);
    assertEquals(Set.of("fields in layer 0", "fields in layer 1"), cached());
    fields.close();
    assertSameBits(expected, collect(fields));
  }

  @Test
  void aPlanAppliedFromTwoThreadsEqualsFreshSolves() {
    RowBatch other = Dipoles.withVectors(SOURCES, new double[0], SOURCES.electric());
    try (SparkPlan plan = SparkFmm.plan(MEDIUM, targets(SOURCES), SETTINGS)) {
      CompletableFuture<RowBatch> first = CompletableFuture.supplyAsync(() -> apply(plan, SOURCES));
      assertSameBits(onCore(other, SETTINGS), apply(plan, other));
      assertSameBits(expected, first.join());
      assertEquals(Set.of("blocks", "requests"), cached());

      List<StageLog.Stage> again = StageLog.of(context, () -> apply(plan, SOURCES));
      Set<String> planning = Set.of("count points", "build trees", "request neighbours");
      assertFalse(again.stream().anyMatch(stage -> planning.contains(stage.name())));
    }
  }

  @Test
  void aPlanServesSeparateTargets() {
    RowBatch targets = Dipoles.between(-0.5, 0.5, 300, 8);
    Fields wanted =
        LayeredFmm.solve(MEDIUM, SOURCES.points(), SOURCES.moments(), targets.points(), SETTINGS);
    try (SparkPlan plan = SparkFmm.plan(MEDIUM, sources(SOURCES), targets(targets), SETTINGS)) {
      assertSameBits(targets.withFields(wanted), apply(plan, SOURCES));
    }
  }

  @Test
  void aPlanRefusesOtherSources() {
    Dataset<Row> table = sources(SOURCES);
    try (SparkPlan plan = SparkFmm.plan(MEDIUM, table, SETTINGS)) {
      RowBatch fewer = SOURCES.select(IntStream.range(0, 10).toArray());
      assertRefused("found 10 sources; expected the plan's 4000", plan, sources(fewer));
      assertRefused("differ", plan, table.withColumn("x", functions.col("y")));
      assertRefused("differ", plan, table.withColumn("id", functions.col("id").plus(1)));
    }
  }

  @Test
  void aSolveThatIsStoppedReleasesItsCaches() {
    try (SparkPlan plan = SparkFmm.plan(MEDIUM, sources(SOURCES), SETTINGS)) {
      assertThrows(
          CancellationException.class,
          () ->
              plan.apply(
                  sources(SOURCES),
                  (stage, fraction) -> {
                    if (fraction > 0.3) {
                      throw new CancellationException();
                    }
                  }));
      assertEquals(Set.of("blocks", "requests"), cached());
      assertSameBits(expected, apply(plan, SOURCES));
    }
  }

  @Test
  void aProblemPastALimitIsRefusedAndReleasesItsCaches() {
    Dataset<Row> vast =
        sources(Dipoles.between(0.1, 0.2, 30_000, 5))
            .withColumn("x", functions.col("x").multiply(1e6))
            .withColumn("y", functions.col("y").multiply(1e6));
    InvalidInputException refusal =
        assertThrows(InvalidInputException.class, () -> SparkFmm.solve(MEDIUM, vast, SETTINGS));
    assertTrue(refusal.getMessage().contains("is predicted to take"), refusal.getMessage());
  }

  @Test
  void warningsAreLoggedButNotAgainInEveryStepOfAPlan() {
    RowBatch few = Dipoles.between(0, 1, 3, 9);
    few.z()[0] = 0; // on the interface
    StringWriter log = new StringWriter();
    WriterAppender appender = WriterAppender.newBuilder().setName("test").setTarget(log).build();
    appender.start();
    Logger logger = (Logger) LogManager.getLogger(SparkFmm.class);
    logger.addAppender(appender);
    logger.setLevel(Level.WARN);
    try (SparkFields fields = SparkFmm.solve(MEDIUM, sources(few), SETTINGS);
        SparkPlan plan = SparkFmm.plan(MEDIUM, sources(few), SETTINGS)) {
      List<String> warnings = fields.statistics().warnings();
      assertFalse(warnings.isEmpty());
      assertEquals(warnings, log.toString().lines().toList());
      apply(plan, few);
      apply(plan, few);
      assertEquals(2L * warnings.size(), log.toString().lines().count());
    } finally {
      logger.removeAppender(appender);
    }
  }

  private static void assertLikeCore(RowBatch sources, RowBatch targets, Settings settings) {
    Fields wanted =
        LayeredFmm.solve(MEDIUM, sources.points(), sources.moments(), targets.points(), settings);
    try (SparkFields fields =
        SparkFmm.solve(MEDIUM, sources(sources), targets(targets), settings)) {
      assertSameBits(targets.withFields(wanted), collect(fields));
      assertArrayEquals(wanted.statistics().sourcesByLayer(), fields.statistics().sourcesByLayer());
      assertArrayEquals(wanted.statistics().targetsByLayer(), fields.statistics().targetsByLayer());
      assertEquals(wanted.statistics().highestOrder(), fields.statistics().highestOrder());
    }
  }

  private static void assertRefused(String reason, SparkPlan plan, Dataset<Row> table) {
    String message =
        assertThrows(InvalidInputException.class, () -> plan.apply(table)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  private static RowBatch apply(SparkPlan plan, RowBatch sources) {
    try (SparkFields fields = plan.apply(sources(sources))) {
      return collect(fields);
    }
  }

  private static Dataset<Row> sources(RowBatch rows) {
    return Dipoles.frame(spark, rows, TableKind.SOURCES, 2);
  }

  private static Dataset<Row> targets(RowBatch rows) {
    return Dipoles.frame(spark, rows, TableKind.TARGETS, 3);
  }

  private static Set<String> cached() {
    return context.getPersistentRDDs().values().stream()
        .map(JavaRDD::name)
        .collect(Collectors.toSet());
  }
}
