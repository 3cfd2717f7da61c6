package org.layeredfmm.benchmark;

import static org.layeredfmm.Stacks.AIR;
import static org.layeredfmm.Stacks.logUniform;
import static org.layeredfmm.Stacks.normalized;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;

/**
 * A medium, drawn at random, and the side of one of its interfaces where a current flows.
 *
 * @param size how wide the current is
 */
record DrawnStack(String name, Medium medium, double size, int face, boolean above) {
  private static final List<Map.Entry<String, Double>> USUAL_SIZES =
      List.of(
          Map.entry("three-layers", 1.0),
          Map.entry("permeable", 1.0),
          Map.entry("parallel-plates", 1.0),
          Map.entry("waveguide", 1.5),
          Map.entry("circuit-board", 0.03),
          Map.entry("copper-board", 0.03),
          Map.entry("silver-film", 5e-7),
          Map.entry("quasi-static", 0.1),
          Map.entry("marine-survey", 1500.0));

  /** One scene in five is up to fifty times wider than is usual for its medium. */
  static DrawnStack draw(Random random) {
    double stretch =
        random.nextInt(5) == 0 ? logUniform(random, 3, 50) : logUniform(random, 0.05, 3);
    int choice = random.nextInt(USUAL_SIZES.size() + 6);
    if (choice < USUAL_SIZES.size()) {
      Map.Entry<String, Double> usual = USUAL_SIZES.get(choice);
      return beside(
          usual.getKey(), Stacks.named(usual.getKey()), stretch * usual.getValue(), random);
    }
    return choice % 2 == 0
        ? beside("random", Stacks.random(random), stretch / 2, random)
        : beside("dense", dense(random), Math.min(stretch, 3), random);
  }

  /** A layer whose wave is short, and lossless or as lossy as a conductor's. */
  private static Medium dense(Random random) {
    Complex k =
        new Complex(0, Math.PI / 4 * random.nextDouble()).exp().times(logUniform(random, 3, 300));
    Layer dense = Layer.of(k.times(k));
    double t = logUniform(random, 1e-3, 0.1);
    return switch (random.nextInt(3)) {
      case 0 -> normalized(0).omega(1).layers(AIR, dense).build();
      case 1 -> normalized(0, -t).omega(1).layers(AIR, Layer.of(4), dense).build();
      default ->
          normalized(0, -t, -2 * t).omega(1).layers(AIR, dense, Layer.of(4), Layer.pec()).build();
    };
  }

  private static DrawnStack beside(String name, Medium medium, double size, Random random) {
    DrawnStack stack =
        new DrawnStack(
            name, medium, size, random.nextInt(medium.layerCount() - 1), random.nextBoolean());
    return stack.isTransparent() ? stack : stack.otherSide();
  }

  DrawnStack otherSide() {
    return new DrawnStack(name, medium, size, face, !above);
  }

  /** Whether a wave gets further than a thousandth of the size on this side. */
  boolean isTransparent() {
    return !medium.isPec(layer()) && medium.wavenumber(layer()).im() * size < 1000;
  }

  /** The z at a distance from the interface, but within the nearer nine tenths of the layer. */
  double z(double distance) {
    double height = Math.min(distance, 0.9 * ReactionComponent.thickness(medium, layer()));
    return medium.interfaceZ(face) + (above ? height : -height);
  }

  /** A length of up to this share of the size, three of which fit into the layer. */
  double height(Random random, double leastShare, double mostShare) {
    return Math.min(
        size * logUniform(random, leastShare, mostShare),
        0.3 * ReactionComponent.thickness(medium, layer()));
  }

  int layer() {
    return above ? face : face + 1;
  }
}
