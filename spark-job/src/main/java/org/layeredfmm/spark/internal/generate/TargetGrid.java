package org.layeredfmm.spark.internal.generate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.config.Echo;
import org.layeredfmm.spark.internal.table.RowBatch;

/** Targets on a line, a plane or a box along the axes. Ids count with x fastest, then y, then z. */
public record TargetGrid(GridAxis x, GridAxis y, GridAxis z, Medium medium) implements Rows {
  public static final String EXAMPLE = "x=-1:2:300,y=0.5,z=-3:1:400";

  public static TargetGrid parse(String text, Medium medium) {
    List<GridAxis> axes = GridAxis.parse(text, List.of("x", "y", "z"), TargetGrid::refusal);
    GridAxis x = axes.get(0);
    GridAxis y = axes.get(1);
    GridAxis z = axes.get(2);
    if ((double) x.count() * y.count() * z.count() > MOST) {
      throw refusal("found more points than the limit of " + MOST + "; expected smaller counts");
    }
    try {
      // Conductors are half-spaces, so a grid that enters one has an end in it.
      medium.layerOf(z.at(0));
      medium.layerOf(z.at(z.count() - 1));
    } catch (InvalidInputException e) {
      throw new InvalidInputException("--grid: " + e.getMessage(), e);
    }
    return new TargetGrid(x, y, z, medium);
  }

  @Override
  public long count() {
    return (long) x.count() * y.count() * z.count();
  }

  @Override
  public RowBatch rows(long first, int size) {
    long[] ids = LongStream.range(first, first + size).toArray();
    double[] heights = z.at(ids, (long) x.count() * y.count());
    return new RowBatch(
        ids,
        x.at(ids, 1),
        y.at(ids, x.count()),
        heights,
        Arrays.stream(heights).mapToInt(medium::layerOf).toArray(),
        new double[0],
        new double[0]);
  }

  /** Says the grid back in other words. */
  public String echo() {
    List<GridAxis> axes = List.of(x, y, z);
    return Echo.grid(
        medium,
        axes.stream().mapToDouble(axis -> axis.at(0)).toArray(),
        axes.stream().mapToDouble(axis -> axis.at(axis.count() - 1)).toArray(),
        axes.stream().mapToInt(GridAxis::count).toArray());
  }

  private static InvalidInputException refusal(String problem) {
    return new InvalidInputException("--grid: " + problem + ", as in " + EXAMPLE);
  }
}
