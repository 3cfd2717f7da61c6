package org.layeredfmm.internal.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.internal.tree.Grid;

class PartitionerTest {
  /** Three equal partitions would leave one of two threads idle for half of the time. */
  @ParameterizedTest
  @CsvSource({"300000, 1, 3", "300000, 2, 4", "300000, 3, 3", "1000000, 2, 6", "10000, 2, 3"})
  void layersAreCutOnceMoreWhereThatEvensOutTheThreads(long perLayer, int threads, int partitions) {
    Grid[] grids = new Grid[3];
    Arrays.fill(grids, Grid.around(new Bounds()));
    Partitioner partitioner =
        new Partitioner(
            Stacks.named("three-layers"),
            grids,
            new long[] {perLayer, perLayer, perLayer},
            OptionalInt.empty(),
            Resources.ofThreads(threads));
    KeySample sample = partitioner.newSample(Role.SOURCES);
    assertEquals(partitions, partitioner.layout(sample, sample).partitionCount());
  }
}
