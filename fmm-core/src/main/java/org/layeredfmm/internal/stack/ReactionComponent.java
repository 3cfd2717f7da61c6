package org.layeredfmm.internal.stack;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.Medium;

/**
 * The waves that leave a source through one surface and reach a target from another. In the two
 * canonical frames their field depends only on the horizontal offset and the two heights.
 *
 * <p>Components of one medium are equal if their surfaces are, and both or neither lack their
 * image.
 */
public final class ReactionComponent implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Medium medium;
  private final Singularities singularities;
  private final Surface target;
  private final Surface source;
  private final @Nullable Wall omittedImage;

  private ReactionComponent(
      Medium medium,
      Singularities singularities,
      Surface target,
      Surface source,
      @Nullable Wall omittedImage) {
    this.omittedImage = omittedImage;
    this.medium = medium;
    this.singularities = singularities;
    this.target = target;
    this.source = source;
  }

  /**
   * Returns the components that are not identically zero, by target and then source surface.
   *
   * @throws org.layeredfmm.model.InvalidInputException if the stack guides an undamped backward
   *     wave
   */
  public static List<ReactionComponent> all(Medium medium) {
    Stack stack = new Stack(medium);
    Singularities singularities = new Singularities(medium);
    List<Surface> surfaces = Surface.all(medium);
    List<ReactionComponent> components = new ArrayList<>();
    for (Surface target : surfaces) {
      for (Surface source : surfaces) {
        if ((faces(target, source) || stack.reflects(target))
            && (faces(source, target) || stack.reflects(source))) {
          components.add(new ReactionComponent(medium, singularities, target, source, null));
        }
      }
    }
    return List.copyOf(components);
  }

  /** Whether the other's layer lies beyond a surface, so that a wave need not turn there. */
  public static boolean faces(Surface surface, Surface other) {
    return surface.isMirrored() ? other.layer() < surface.layer() : other.layer() > surface.layer();
  }

  /** Returns the medium. */
  public Medium medium() {
    return medium;
  }

  /** Returns the surface from which the wave reaches the target. */
  public Surface target() {
    return target;
  }

  /** Returns the surface through which the wave leaves the source. */
  public Surface source() {
    return source;
  }

  /** Returns the component of the same waves run backwards. */
  public ReactionComponent reversed() {
    return new ReactionComponent(medium, singularities, source, target, omittedImage);
  }

  /** Returns the wall, if this component leads from a surface that is one back to that surface. */
  public Optional<Wall> wall() {
    return target.equals(source) ? Wall.at(medium, target) : Optional.empty();
  }

  /**
   * Returns this component less the field of the source's perfect image in its {@link #wall}.
   * Together with an {@code ImagePair} that is the free-space field plus this component.
   *
   * @throws java.util.NoSuchElementException if there is no wall
   */
  public ReactionComponent withoutImage() {
    return new ReactionComponent(medium, singularities, target, source, wall().orElseThrow());
  }

  public @Nullable Wall omittedImage() {
    return omittedImage;
  }

  /** Returns the distance between the two surfaces. */
  public double gap() {
    return Math.abs(
        medium.interfaceZ(target.interfaceIndex()) - medium.interfaceZ(source.interfaceIndex()));
  }

  /** Returns the layers and the directions in which the wave arrives and leaves. */
  public String name() {
    return "reaction "
        + target.layer()
        + (target.isMirrored() ? " down" : " up")
        + " from "
        + source.layer()
        + (source.isMirrored() ? " up" : " down");
  }

  /** Returns the largest |Re kρ| of a branch point or pole whose wave survives a distance. */
  public double wavenumberBound(double distance) {
    return singularities.wavenumberBound(distance);
  }

  /** Returns the nepers that every plane wave loses across the gap. */
  public double attenuation() {
    double nepers = 0;
    for (int layer = firstGapLayer(); layer <= lastGapLayer(); layer++) {
      nepers += medium.wavenumber(layer).im() * thickness(medium, layer);
    }
    return nepers;
  }

  /** Returns a layer's thickness, which is infinite for the first and the last. */
  public static double thickness(Medium medium, int layer) {
    return layer == 0 || layer == medium.layerCount() - 1
        ? Double.POSITIVE_INFINITY
        : medium.interfaceZ(layer - 1) - medium.interfaceZ(layer);
  }

  public int firstGapLayer() {
    return Math.min(target.interfaceIndex(), source.interfaceIndex()) + 1;
  }

  public int lastGapLayer() {
    return Math.max(target.interfaceIndex(), source.interfaceIndex());
  }

  public Singularities singularities() {
    return singularities;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReactionComponent that
        && target.equals(that.target)
        && source.equals(that.source)
        && omittedImage == that.omittedImage;
  }

  @Override
  public int hashCode() {
    return 2 * (2 * Medium.MAX_LAYERS * target.rank() + source.rank())
        + (omittedImage == null ? 0 : 1);
  }

  @Override
  public String toString() {
    return omittedImage == null ? name() : name() + " without its image";
  }
}
