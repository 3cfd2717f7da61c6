package org.layeredfmm.spark.internal.stage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.layeredfmm.spark.Dipoles.MEDIUM;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.exchange.Atlas;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.exchange.Sketch;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.MomentKinds;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.Dipoles;
import org.layeredfmm.spark.internal.input.Tables;
import org.layeredfmm.spark.internal.partition.LoadedBlock;
import org.layeredfmm.spark.internal.partition.Routing;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.transport.Transport;

/** The exchange of outlines, which a job has only from some 30 million points on. */
class PostTest {
  private static final int PARTITIONS = 6;
  private static final RowBatch POINTS = Dipoles.between(0.1, 0.11, 60_000, 1);
  private static final Settings SETTINGS = Dipoles.SETTINGS.withPartitions(PARTITIONS);
  private static final Pass PASS =
      new Pass(MomentKinds.BOTH, Precision.first(MEDIUM, SETTINGS, Neighbours.DOMINANT));

  @Test
  void targetsAskByTheWholeOutlinesOfTheirNeighbours() {
    try (JavaSparkContext context = new JavaSparkContext(Dipoles.conf("local[2]"));
        Caches caches = new Caches(context)) {
      JavaRDD<RowBatch> table = context.parallelize(List.of(0), 1).map(none -> POINTS);
      Geometry geometry =
          Geometry.plan(
              MEDIUM, Tables.trusted(table, TableKind.SOURCES), null, SETTINGS, Progress.NONE);
      List<Block> blocks =
          Transport.collect(geometry.blocks).stream().map(LoadedBlock::block).toList();
      Atlas atlas =
          new Atlas(
              geometry.layout.value().owners(),
              blocks.stream().map(block -> Sketch.of(block, 10_000)).toList());
      int[] some = {1, 4};
      Post.Asked asked =
          new Post(geometry.blocks, geometry.steps, caches.share(atlas))
              .requests(PASS, Routing.select(geometry.blocks, some), some, caches);
      List<String> found =
          text(Transport.collect(asked.byTier().get(0)).stream().flatMap(List::stream));
      Function<List<Outline>, List<String>> given =
          outlines ->
              text(
                  Arrays.stream(some)
                      .boxed()
                      .flatMap(
                          p ->
                              geometry
                                  .steps
                                  .get()
                                  .requests(PASS, blocks.get(p), atlas, outlines)
                                  .stream()));
      assertEquals(given.apply(blocks.stream().map(Sketch::whole).toList()), found);
      assertNotEquals(given.apply(List.of()), found);
    }
  }

  private static List<String> text(Stream<Request> requests) {
    return requests
        .map(
            each ->
                each.requester()
                    + " asks "
                    + each.owner()
                    + each.needs().stream().map(needs -> Arrays.toString(needs.boxes())).toList())
        .sorted()
        .toList();
  }
}
