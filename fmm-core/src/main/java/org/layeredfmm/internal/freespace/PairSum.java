package org.layeredfmm.internal.freespace;

import static org.layeredfmm.internal.simd.PairKernel.ELECTRIC_FIELD;
import static org.layeredfmm.internal.simd.PairKernel.ELECTRIC_MOMENT;
import static org.layeredfmm.internal.simd.PairKernel.MAGNETIC_FIELD;
import static org.layeredfmm.internal.simd.PairKernel.MAGNETIC_MOMENT;
import static org.layeredfmm.internal.simd.PairKernel.WIDTH;

import java.util.Arrays;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.pass.TiledSum;
import org.layeredfmm.internal.simd.PairKernel;
import org.layeredfmm.model.Complex;

/**
 * Free-space fields summed pair by pair. With u = ikη·q/4π and v = ik·m/4π, E = dyad(u) − curl(v)
 * and ηH = curl(u) + dyad(v).
 */
final class PairSum extends TiledSum {
  private static final PairKernel KERNEL = PairKernel.best();

  private final Complex wavenumber;
  private final Complex electricFactor;
  private final Complex magneticFactor;
  private final Complex admittance;
  private final SourceCloud sources;
  private final TargetCloud targets;
  private final boolean mutual;
  private final double[] tile = new double[PairKernel.ROWS * WIDTH];
  private final double[] single = new double[6];
  private final double[] middle = new double[3];
  private final double[] halfExtent = new double[3];

  /**
   * @param mutual the two clouds are the same points, and each pair also acts on its source
   */
  PairSum(
      Complex wavenumber,
      Complex impedance,
      SourceCloud sources,
      TargetCloud targets,
      boolean mutual) {
    super(WIDTH);
    this.wavenumber = wavenumber;
    this.sources = sources;
    this.targets = targets;
    this.mutual = mutual;
    magneticFactor = wavenumber.timesI().times(1 / (4 * Math.PI));
    electricFactor = magneticFactor.times(impedance);
    admittance = Complex.ONE.over(impedance);
  }

  @Override
  protected void sumTile(int count, int padded, int targetStart, int targetEnd) {
    loadPositions(sources.x, 0, padded);
    loadPositions(sources.y, 1, padded);
    loadPositions(sources.z, 2, padded);
    loadMoments(sources.electric, electricFactor, ELECTRIC_MOMENT, count, padded);
    loadMoments(sources.magnetic, magneticFactor, MAGNETIC_MOMENT, count, padded);
    for (int i = targetStart; i < targetEnd; i++) {
      KERNEL.prepare(
          tile,
          padded,
          targets.x[i],
          targets.y[i],
          targets.z[i],
          wavenumber.re(),
          wavenumber.im(),
          farthest(i));
      actOnTarget(6 * i, padded);
      if (mutual) {
        actOnSources(6 * i, padded);
      }
    }
    if (mutual) {
      storeFields(ELECTRIC_FIELD, Complex.ONE, targets.electric, count);
      storeFields(MAGNETIC_FIELD, admittance, targets.magnetic, count);
    }
  }

  private void actOnTarget(int at, int padded) {
    if (targets.hasElectric()) {
      sumAtTarget(
          padded,
          sources.hasElectric(),
          ELECTRIC_MOMENT,
          sources.hasMagnetic(),
          MAGNETIC_MOMENT,
          -1,
          targets.electric,
          at);
    }
    if (targets.hasMagnetic()) {
      Arrays.fill(single, 0);
      sumAtTarget(
          padded,
          sources.hasMagnetic(),
          MAGNETIC_MOMENT,
          sources.hasElectric(),
          ELECTRIC_MOMENT,
          1,
          single,
          0);
      addProduct(admittance, single, 0, 1, targets.magnetic, at, 1);
    }
  }

  private void sumAtTarget(
      int padded,
      boolean hasLike,
      int likeRow,
      boolean hasOther,
      int otherRow,
      double sign,
      double[] field,
      int at) {
    if (hasLike) {
      KERNEL.dyadToTarget(tile, padded, likeRow, field, at);
    }
    if (hasOther) {
      KERNEL.curlToTarget(tile, padded, otherRow, sign, field, at);
    }
  }

  /** The offset is reversed here, so each curl changes its sign. */
  private void actOnSources(int at, int padded) {
    if (sources.hasElectric()) {
      Arrays.fill(single, 0);
      addProduct(electricFactor, sources.electric, at, 1, single, 0, 1);
      spread(
          padded, targets.hasElectric(), ELECTRIC_FIELD, targets.hasMagnetic(), MAGNETIC_FIELD, -1);
    }
    if (sources.hasMagnetic()) {
      Arrays.fill(single, 0);
      addProduct(magneticFactor, sources.magnetic, at, 1, single, 0, 1);
      spread(
          padded, targets.hasMagnetic(), MAGNETIC_FIELD, targets.hasElectric(), ELECTRIC_FIELD, 1);
    }
  }

  private void spread(
      int padded, boolean wantsLike, int likeRow, boolean wantsOther, int otherRow, double sign) {
    if (wantsLike) {
      KERNEL.dyadToSources(tile, padded, single, 0, likeRow);
    }
    if (wantsOther) {
      KERNEL.curlToSources(tile, padded, single, 0, sign, otherRow);
    }
  }

  private void loadPositions(double[] coordinates, int axis, int padded) {
    double least = coordinates[members[0]];
    double most = least;
    for (int j = 0; j < padded; j++) {
      double coordinate = coordinates[members[j]];
      tile[PairKernel.X + axis * WIDTH + j] = coordinate;
      least = coordinate < least ? coordinate : least;
      most = coordinate > most ? coordinate : most;
    }
    middle[axis] = (least + most) / 2;
    halfExtent[axis] = (most - least) / 2;
  }

  /** A target's distance from the farthest corner of the tile's bounding box. */
  private double farthest(int target) {
    double dx = Math.abs(targets.x[target] - middle[0]) + halfExtent[0];
    double dy = Math.abs(targets.y[target] - middle[1]) + halfExtent[1];
    double dz = Math.abs(targets.z[target] - middle[2]) + halfExtent[2];
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  private void loadMoments(double[] moments, Complex factor, int row, int count, int padded) {
    if (moments.length > 0) {
      Arrays.fill(tile, row, row + 5 * WIDTH + padded, 0);
      for (int j = 0; j < count; j++) {
        addProduct(factor, moments, 6 * members[j], 1, tile, row + j, WIDTH);
      }
    }
  }

  private void storeFields(int row, Complex factor, double[] fields, int count) {
    if (fields.length > 0) {
      for (int j = 0; j < count; j++) {
        addProduct(factor, tile, row + j, WIDTH, fields, 6 * members[j], 1);
      }
      Arrays.fill(tile, row, row + 6 * WIDTH, 0);
    }
  }
}
