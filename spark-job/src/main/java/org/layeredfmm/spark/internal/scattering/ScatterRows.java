package org.layeredfmm.spark.internal.scattering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.layeredfmm.internal.scatter.FarFieldSum;
import org.layeredfmm.internal.scatter.IncidentWave;
import org.layeredfmm.internal.scatter.ParticleBlock;
import org.layeredfmm.model.FarField;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Particles;
import org.layeredfmm.model.Points;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;

/** Goes between the rows of tables and the core's particles, waves and far fields. */
public final class ScatterRows {
  /** The columns of the particles' moments. */
  public static final TableSchema MOMENTS = new TableSchema(TableKind.MOMENTS, true, false);

  /** The columns of a far field. */
  public static final TableSchema FAR_FIELDS = new TableSchema(TableKind.FAR_FIELDS, false, false);

  private ScatterRows() {}

  /** Returns the particles of some rows. */
  public static Particles particles(RowBatch rows) {
    double[] volumes = columns(rows, TableKind.PARTICLES, "volume");
    long spheres = IntStream.range(0, rows.size()).filter(i -> !Double.isNaN(volumes[i])).count();
    if (spheres == rows.size()) {
      return Particles.ofSpheres(
          rows.points(), volumes, columns(rows, TableKind.PARTICLES, "epsilon_re", "epsilon_im"));
    }
    if (spheres > 0) {
      throw new InvalidInputException(
          "some particles have a volume and others alpha; expected the same columns in all files");
    }
    return Particles.ofPolarizabilities(
        rows.points(), columns(rows, TableKind.PARTICLES, "alpha_re", "alpha_im"));
  }

  /** Checks particles. A refusal names them by their ids. */
  public static ParticleBlock block(Medium medium, RowBatch rows) {
    return new ParticleBlock(medium, particles(rows), i -> "particle " + rows.ids()[i]);
  }

  /** Returns the particles' positions with moments. */
  public static RowBatch withMoments(RowBatch rows, double[] moments) {
    return withVectors(rows, moments, new double[0]);
  }

  /** Returns sources as rows, whose ids count from zero. */
  static RowBatch sources(Medium medium, Points points, Moments moments) {
    RowBatch rows = RowBatch.allocate(points.size(), moments.hasElectric(), moments.hasMagnetic());
    Arrays.setAll(rows.ids(), i -> i);
    Arrays.setAll(rows.x(), points::x);
    Arrays.setAll(rows.y(), points::y);
    Arrays.setAll(rows.z(), points::z);
    Arrays.setAll(rows.layers(), i -> medium.layerOf(points.z(i), points.declaredLayer(i)));
    Arrays.setAll(rows.electric(), i -> moments.electric(i / 6, i % 6));
    Arrays.setAll(rows.magnetic(), i -> moments.magnetic(i / 6, i % 6));
    return rows;
  }

  /** Returns fields with those of a plane wave added. */
  public static RowBatch withWave(RowBatch fields, IncidentWave wave) {
    RowBatch sum = withVectors(fields, fields.electric().clone(), fields.magnetic().clone());
    wave.addTo(sum.points(), sum.electric(), sum.magnetic());
    return sum;
  }

  /** Checks directions. A refusal names them by their ids. */
  public static FarFieldSum toward(Medium medium, RowBatch directions) {
    return new FarFieldSum(
        medium,
        columns(directions, TableKind.DIRECTIONS, "theta"),
        columns(directions, TableKind.DIRECTIONS, "phi"),
        i -> "direction " + directions.ids()[i]);
  }

  /** Returns directions with their amplitudes. */
  public static RowBatch withAmplitudes(RowBatch directions, FarField far) {
    double[] values = new double[6 * directions.size()];
    for (int row = 0; row < directions.size(); row++) {
      System.arraycopy(directions.values(), 2 * row, values, 6 * row, 2);
      System.arraycopy(far.amplitudes(), 4 * row, values, 6 * row + 2, 4);
    }
    return RowBatch.ofValues(directions.ids(), values);
  }

  private static RowBatch withVectors(RowBatch rows, double[] electric, double[] magnetic) {
    return new RowBatch(
        rows.ids(), rows.x(), rows.y(), rows.z(), rows.layers(), electric, magnetic);
  }

  /** Returns some columns, row by row. */
  private static double[] columns(RowBatch rows, TableKind kind, String... names) {
    double[] values = new double[names.length * rows.size()];
    for (int i = 0; i < names.length; i++) {
      int column = kind.valueIndex(names[i]);
      for (int row = 0; row < rows.size(); row++) {
        values[names.length * row + i] = rows.value(row, column);
      }
    }
    return values;
  }
}
