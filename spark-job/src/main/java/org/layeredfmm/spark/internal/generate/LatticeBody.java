package org.layeredfmm.spark.internal.generate;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Points;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/**
 * A body as particles: the cells of a cubic lattice whose centres lie in it. The pitch is then
 * corrected so that the cells have the body's volume, which matters more to a cross section than
 * its outline. Ids count with x fastest, then y, then z.
 */
public final class LatticeBody implements Rows {
  public enum Shape {
    SPHERE("DIAMETER", Math.PI / 6, 0, 0, 0),
    CYLINDER("DIAMETER,HEIGHT", Math.PI / 4, 0, 0, 1),
    BOX("X,Y,Z", 1, 0, 1, 2);

    /** The form of its sizes. */
    public final String sizes;

    private final double filling;

    /** For each axis, which of the sizes it has. */
    @SuppressWarnings("ImmutableEnumChecker") // It is private, and never written.
    private final int[] sizeOfAxis;

    Shape(String sizes, double filling, int... sizeOfAxis) {
      this.sizes = sizes;
      this.filling = filling;
      this.sizeOfAxis = sizeOfAxis;
    }
  }

  private static final long serialVersionUID = 1L;

  /** The lines of cells along x are listed, and the list travels with every task. */
  private static final int MOST_LINES = 4_000_000;

  private final int[] across = new int[3];
  private final double[] centre;
  private final Complex epsilon;
  private final double pitch;

  /** The id of each line's first cell, and last the number of cells. */
  private final long[] starts;

  public LatticeBody(
      Shape shape, double[] sizes, double spacing, double[] centre, Complex epsilon) {
    this.centre = centre;
    this.epsilon = epsilon;
    double volume = shape.filling;
    for (int axis = 0; axis < 3; axis++) {
      double size = sizes[shape.sizeOfAxis[axis]];
      if (!(spacing > 0 && size >= spacing / 2 && size / spacing < 1e9)) {
        throw new InvalidInputException(
            "found the size %s and the spacing %s; expected both above zero, and from one to a billion cells across"
                .formatted(size, spacing));
      }
      across[axis] = (int) Math.round(size / spacing);
      volume *= size;
    }
    if ((double) across[1] * across[2] > MOST_LINES
        || (double) across[0] * across[1] * across[2] > MOST) {
      throw new InvalidInputException(
          "found %s x %s x %s cells; the limits are %s in all and %s in a plane across x"
              .formatted(across[0], across[1], across[2], MOST, MOST_LINES));
    }
    starts = new long[across[1] * across[2] + 1];
    for (int line = 0; line + 1 < starts.length; line++) {
      starts[line + 1] = starts[line] + length(shape, line);
    }
    pitch = Math.cbrt(volume / (double) count());
    if (!(volume > 0 && Double.isFinite(volume))) {
      throw new InvalidInputException("the body's volume is " + volume + "; check the units");
    }
  }

  public double pitch() {
    return pitch;
  }

  @Override
  public long count() {
    return starts[starts.length - 1];
  }

  @Override
  public RowBatch rows(long first, int size) {
    double[][] axes = new double[3][size];
    int width = TableKind.PARTICLES.valueColumns().size();
    double[] material = new double[width];
    Arrays.fill(material, Double.NaN);
    material[TableKind.PARTICLES.valueIndex("volume")] = pitch * pitch * pitch;
    material[TableKind.PARTICLES.valueIndex("epsilon_re")] = epsilon.re();
    material[TableKind.PARTICLES.valueIndex("epsilon_im")] = epsilon.im();
    double[] values = new double[width * size];
    int line = 0;
    for (int row = 0; row < size; row++) {
      while (starts[line + 1] <= first + row) {
        line++;
      }
      long[] twice = {
        2 * (first + row) - starts[line] - starts[line + 1] + 1,
        twiceOffset(1, line % across[1]),
        twiceOffset(2, line / across[1])
      };
      for (int axis = 0; axis < 3; axis++) {
        axes[axis][row] = centre[axis] + pitch * (double) twice[axis] / 2;
      }
      System.arraycopy(material, 0, values, width * row, width);
    }
    int[] layers = new int[size];
    Arrays.fill(layers, Points.UNDECLARED);
    long[] ids = LongStream.range(first, first + size).toArray();
    return new RowBatch(ids, axes[0], axes[1], axes[2], layers, new double[0], new double[0])
        .withValues(values);
  }

  /** Returns twice a cell's distance from the centre, in cells: a whole number. */
  private long twiceOffset(int axis, int cell) {
    return 2L * cell + 1 - across[axis];
  }

  /** Returns the number of a line's cells that lie in the body. */
  private long length(Shape shape, int line) {
    if (shape == Shape.BOX) {
      return across[0];
    }
    long y = twiceOffset(1, line % across[1]);
    long z = shape == Shape.SPHERE ? twiceOffset(2, line / across[1]) : 0;
    long room = (long) across[0] * across[0] - y * y - z * z;
    if (room < 0) {
      return 0;
    }
    // The outermost cell's doubled offset is the length less one, and has the lattice's parity.
    long length = (long) Math.sqrt((double) room) + 1;
    return length - ((length + across[0]) & 1);
  }
}
