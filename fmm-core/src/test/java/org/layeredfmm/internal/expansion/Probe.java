package org.layeredfmm.internal.expansion;

import java.util.function.UnaryOperator;
import org.layeredfmm.Matrices;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/** One point of a layer in a box, for sending unit dipoles through P2M, translations and L2P. */
public record Probe(Medium medium, int layer, double side, double[] centre, double[] point) {
  /** A point at an offset, in sides, from the box's centre. */
  public static Probe in(Medium medium, int layer, double side, double[] centre, double... offset) {
    return new Probe(
        medium,
        layer,
        side,
        centre,
        new double[] {
          centre[0] + side * offset[0], centre[1] + side * offset[1], centre[2] + side * offset[2]
        });
  }

  /** The 6×6 matrix from this point's moments to the target's fields, through a translation. */
  public Complex[][] matrixTo(Probe target, int order, UnaryOperator<double[]> translation) {
    TargetCloud[] fields = new TargetCloud[6];
    for (int column = 0; column < 6; column++) {
      SourceCloud source =
          new SourceCloud(
              new double[] {point[0]},
              new double[] {point[1]},
              new double[] {point[2]},
              new double[6],
              new double[6]);
      (column < 3 ? source.electric : source.magnetic)[2 * (column % 3)] = 1;
      double[] multipole = Harmonics.expansion(order);
      operators().addSources(side, centre, source, 0, 1, multipole);
      fields[column] = target.cloud();
      target
          .operators()
          .addFields(
              target.side, target.centre, translation.apply(multipole), fields[column], 0, 1);
    }
    return Matrices.of(
        (row, column) -> {
          double[] field = row < 3 ? fields[column].electric : fields[column].magnetic;
          return new Complex(field[2 * (row % 3)], field[2 * (row % 3) + 1]);
        });
  }

  private PointOperators operators() {
    return new PointOperators(medium.wavenumber(layer), medium.impedance(layer));
  }

  private TargetCloud cloud() {
    return new TargetCloud(
        new double[] {point[0]},
        new double[] {point[1]},
        new double[] {point[2]},
        new double[6],
        new double[6]);
  }
}
