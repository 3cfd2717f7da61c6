package org.layeredfmm.internal.terms;

import java.util.Optional;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.stack.Side;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.internal.stack.Wall;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Medium;

/**
 * One view of a layer's points, with a tree in each block. The volume view serves the free-space
 * part. The two surface views serve all reaction components, and replace z by the height from the
 * interface below or above. The latter is a mirror image, and so are its moments and fields.
 *
 * <p>Every view uses e^(−iωt), so this is also where the engineering convention is conjugated.
 */
public final class LayerView {
  /** The factors on the six numbers of an electric and of a magnetic vector. */
  private record Factors(double[] electric, double[] magnetic) {}

  private final Medium medium;
  private final ViewKind kind;
  private final Surface frame;
  private final Factors fieldFactors;
  private final Factors momentFactors;

  /** {@code wall} is that on which all sources lie, if their images are to be added to them. */
  public LayerView(Medium medium, int layer, ViewKind kind, Optional<Wall> wall) {
    this.medium = medium;
    this.kind = kind;
    frame = new Surface(layer, kind == ViewKind.TOP ? Side.TOP : Side.BOTTOM);
    fieldFactors = new Factors(factors(false, Optional.empty()), factors(true, Optional.empty()));
    momentFactors = new Factors(factors(false, wall), factors(true, wall));
  }

  /** On a wall, a moment and its image cancel along some axes and double along the others. */
  private double[] factors(boolean magnetic, Optional<Wall> wall) {
    double[] factors = new double[6];
    for (int part = 0; part < 6; part++) {
      int axis = part / 2;
      factors[part] =
          (medium.convention() == Convention.ENGINEERING && part % 2 == 1 ? -1 : 1)
              * (magnetic ? frame.magneticSign(axis) : frame.electricSign(axis))
              * wall.map(each -> each.cancelsTangential(magnetic) == (axis < 2) ? 0 : 2).orElse(1);
    }
    return factors;
  }

  /** What stands for z in this view. */
  double height(double z) {
    return kind == ViewKind.VOLUME ? z : frame.height(medium, z);
  }

  /** The given points of a block, with their moments. */
  public SourceCloud sources(Block block, int[] points, BlockMoments moments) {
    double[][] at = positions(block, points);
    return new SourceCloud(
        at[0],
        at[1],
        at[2],
        gather(moments.electric(), momentFactors.electric, points),
        gather(moments.magnetic(), momentFactors.magnetic, points));
  }

  /** The given points of a block, with zero fields. */
  public TargetCloud targets(Block block, int[] points, FieldSet fields) {
    double[][] at = positions(block, points);
    return TargetCloud.at(at[0], at[1], at[2], fields);
  }

  /**
   * The fields at these targets, in the user's frame and convention. It takes over their arrays.
   */
  public EstimatedFields fields(TargetCloud targets) {
    scale(targets.electric, fieldFactors.electric);
    scale(targets.magnetic, fieldFactors.magnetic);
    return new EstimatedFields(targets.electric, targets.magnetic, targets.errors);
  }

  private static void scale(double[] vectors, double[] factors) {
    for (int at = 0; at < vectors.length; at += 6) {
      for (int part = 0; part < 6; part++) {
        vectors[at + part] *= factors[part];
      }
    }
  }

  private double[][] positions(Block block, int[] points) {
    double[][] at = new double[3][points.length];
    for (int i = 0; i < points.length; i++) {
      at[0][i] = block.x()[points[i]];
      at[1][i] = block.y()[points[i]];
      at[2][i] = height(block.z()[points[i]]);
    }
    return at;
  }

  private static double[] gather(double[] vectors, double[] factors, int[] points) {
    double[] gathered = new double[vectors.length == 0 ? 0 : 6 * points.length];
    for (int i = 0; 6 * i < gathered.length; i++) {
      for (int part = 0; part < 6; part++) {
        gathered[6 * i + part] = factors[part] * vectors[6 * points[i] + part];
      }
    }
    return gathered;
  }
}
