package org.layeredfmm.internal.stack;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.model.Medium;

/**
 * An interface as seen from inside one layer.
 *
 * <p>In a surface's canonical frame the layer lies above it: a source's wave goes down to it and a
 * target's wave comes up from it. So a top surface is seen mirrored in z, which flips q_z, m_x,
 * m_y, E_z, H_x and H_y.
 *
 * @param layer the layer
 * @param side which of the layer's interfaces
 */
public record Surface(int layer, Side side) implements Serializable {
  /** Returns the surfaces of all layers but perfect conductors, from the top down. */
  public static List<Surface> all(Medium medium) {
    List<Surface> surfaces = new ArrayList<>();
    for (int layer = 0; layer < medium.layerCount(); layer++) {
      surfaces.addAll(of(medium, layer));
    }
    return List.copyOf(surfaces);
  }

  /** Returns the surfaces of one layer: none, one or two. */
  public static List<Surface> of(Medium medium, int layer) {
    List<Surface> surfaces = new ArrayList<>();
    if (!medium.isPec(layer) && layer > 0) {
      surfaces.add(new Surface(layer, Side.TOP));
    }
    if (!medium.isPec(layer) && layer < medium.layerCount() - 1) {
      surfaces.add(new Surface(layer, Side.BOTTOM));
    }
    return List.copyOf(surfaces);
  }

  /** Returns whether the canonical frame is the mirror image of the physical one. */
  public boolean isMirrored() {
    return side == Side.TOP;
  }

  /** Returns the number of the interface. */
  public int interfaceIndex() {
    return isMirrored() ? layer - 1 : layer;
  }

  /** Returns a number that grows from each surface to the next one down. */
  public int rank() {
    return layer + interfaceIndex();
  }

  /** Returns the distance from the interface of a point of this layer. */
  public double height(Medium medium, double z) {
    return Math.abs(z - medium.interfaceZ(interfaceIndex()));
  }

  /** Returns the layer's other surface, which a half-space has in name only. */
  public Surface opposite() {
    return new Surface(layer, isMirrored() ? Side.BOTTOM : Side.TOP);
  }

  /** Returns a point's distance from the layer's other surface: infinite in a half-space. */
  public double depthBehind(Medium medium, double z) {
    boolean halfSpace = layer == 0 || layer == medium.layerCount() - 1;
    return halfSpace ? Double.POSITIVE_INFINITY : opposite().height(medium, z);
  }

  /** Returns the factor, ±1, between the frames for an axis (0 to 2) of q or E. */
  public double electricSign(int axis) {
    return isMirrored() && axis == 2 ? -1 : 1;
  }

  /** Returns the factor, ±1, between the frames for an axis (0 to 2) of m or H. */
  public double magneticSign(int axis) {
    return isMirrored() && axis != 2 ? -1 : 1;
  }
}
