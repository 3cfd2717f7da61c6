package org.layeredfmm.internal.terms;

import java.util.function.DoubleUnaryOperator;
import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.Side;
import org.layeredfmm.internal.green.Surface;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.FieldSet;

/**
 * One view of a layer's points, with a tree in each block. The volume view serves the free-space
 * part. The two surface views serve all reaction components, and replace z by the height from the
 * interface below or above. The latter is a mirror image, and so are its moments and fields.
 *
 * <p>Every view uses e^(−iωt), so this is also where the engineering convention is conjugated.
 */
public final class LayerView {
  public static final int VOLUME = 0;
  public static final int BOTTOM = 1;
  public static final int TOP = 2;
  public static final int SLOTS = 3;

  public final int layer;

  /** {@link #VOLUME}, {@link #BOTTOM} or {@link #TOP}. */
  public final int slot;

  public final Basis basis;

  private final DoubleUnaryOperator height;
  private final Octree.LeafRule leafRule;
  private final double[] electricSigns = new double[6];
  private final double[] magneticSigns = new double[6];

  public LayerView(
      int layer,
      int slot,
      Basis basis,
      DoubleUnaryOperator height,
      Octree.LeafRule leafRule,
      Convention convention) {
    this.layer = layer;
    this.slot = slot;
    this.basis = basis;
    this.height = height;
    this.leafRule = leafRule;
    Surface frame = new Surface(layer, slot == TOP ? Side.TOP : Side.BOTTOM);
    for (int part = 0; part < 6; part++) {
      double sign = convention == Convention.ENGINEERING && part % 2 == 1 ? -1 : 1;
      electricSigns[part] = sign * frame.electricSign(part / 2);
      magneticSigns[part] = sign * frame.magneticSign(part / 2);
    }
  }

  public Octree tree(double[] x, double[] y, double[] z) {
    double[] heights = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      heights[i] = height.applyAsDouble(z[i]);
    }
    return Octree.build(basis.grid(), x, y, heights, leafRule);
  }

  /** The given points of a block, with their moments. */
  public SourceCloud sources(Block block, int[] points, BlockMoments moments) {
    double[][] at = positions(block, points);
    return new SourceCloud(
        at[0],
        at[1],
        at[2],
        gather(moments.electric, electricSigns, points),
        gather(moments.magnetic, magneticSigns, points));
  }

  /** All points of a block in the tree's order, with zero fields. */
  public TargetCloud targets(Block block, FieldSet fields) {
    double[][] at = positions(block, block.trees[slot].order);
    return new TargetCloud(
        at[0],
        at[1],
        at[2],
        Cloud.zeros(fields.hasElectric(), block.size()),
        Cloud.zeros(fields.hasMagnetic(), block.size()));
  }

  /** Adds fields of this view, at the given points of a block, to the block's totals. */
  public void addFields(int[] points, double[] electric, double[] magnetic, TargetCloud totals) {
    scatter(electric, electricSigns, points, totals.electric);
    scatter(magnetic, magneticSigns, points, totals.magnetic);
  }

  private double[][] positions(Block block, int[] points) {
    double[][] at = new double[3][points.length];
    for (int i = 0; i < points.length; i++) {
      at[0][i] = block.x()[points[i]];
      at[1][i] = block.y()[points[i]];
      at[2][i] = height.applyAsDouble(block.z()[points[i]]);
    }
    return at;
  }

  private static double[] gather(double[] vectors, double[] signs, int[] points) {
    double[] gathered = new double[vectors.length == 0 ? 0 : 6 * points.length];
    for (int i = 0; 6 * i < gathered.length; i++) {
      for (int part = 0; part < 6; part++) {
        gathered[6 * i + part] = signs[part] * vectors[6 * points[i] + part];
      }
    }
    return gathered;
  }

  private static void scatter(double[] vectors, double[] signs, int[] points, double[] totals) {
    for (int i = 0; 6 * i < vectors.length; i++) {
      for (int part = 0; part < 6; part++) {
        totals[6 * points[i] + part] += signs[part] * vectors[6 * i + part];
      }
    }
  }
}
