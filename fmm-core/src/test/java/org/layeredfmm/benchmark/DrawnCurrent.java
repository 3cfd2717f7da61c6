package org.layeredfmm.benchmark;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.layeredfmm.Stacks.logUniform;
import static org.layeredfmm.Stacks.oneOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Dipoles beside an interface, drawn at random from kinds whose fields cancel, add up or do
 * neither.
 */
record DrawnCurrent(String name, List<Element> elements) {
  /** A dipole with a real direction and a phase. */
  record Element(double[] position, double[] direction, double phase) {
    Element times(double factor) {
      return new Element(
          position, Arrays.stream(direction).map(each -> factor * each).toArray(), phase);
    }
  }

  private enum Shape {
    LOOP,
    WIRE_PAIR,
    EDDIES,
    PHASED_SHEET,
    LENS,
    SMOOTH_VOLUME,
    VIAS,
    RANDOM_VOLUME,
    RANDOM_SHEET,
    RANDOM_ACROSS,
    RANDOM_CLUSTER
  }

  private enum Twist {
    PLAIN,
    NOISY,
    DOUBLED,
    CHEQUERED,
    ONE_STRONG,
    TWO_CLUSTERS
  }

  static DrawnCurrent draw(DrawnStack stack, Random random) {
    Shape shape = oneOf(Shape.values(), 1, random);
    Twist twist = oneOf(Twist.values(), 3, random);
    int side = (int) Math.sqrt(logUniform(random, 2000, 15_000));
    List<Element> elements = new ArrayList<>(shaped(shape, stack, side, random));
    twist(twist, elements, stack, side, random);
    if (random.nextBoolean()) {
      Collections.shuffle(elements, random);
    }
    return new DrawnCurrent(shape + "/" + twist, elements);
  }

  private static List<Element> shaped(Shape shape, DrawnStack stack, int side, Random random) {
    double size = stack.size();
    boolean touches = stack.above() && stack.otherSide().isTransparent() && random.nextInt(3) == 0;
    double height = touches ? 0 : stack.height(random, 1e-3, 0.2);
    double depth = stack.height(random, 0.01, 0.5);
    double gap = size * logUniform(random, 0.002, 0.1);
    // Half of the currents travel about as fast as the layer's own wave, and so radiate together.
    double radians =
        random.nextBoolean()
            ? logUniform(random, 0.02, 20)
            : 1.2 * random.nextDouble() * stack.medium().wavenumber(stack.layer()).re() * size;
    double[] axis = new double[3];
    axis[random.nextInt(3)] = 1;
    DrawnStack across = stack.otherSide().isTransparent() ? stack.otherSide() : stack;
    double thickness = Math.min(depth, across.height(random, 0.01, 0.5));
    double footShare = across.equals(stack) ? 0 : 0.4;
    int count = side * side;
    IntFunction<Element> element =
        i -> {
          double t = (i + 0.5) / count;
          double u = (i % side + 0.5) / side;
          double v = (Math.floorDiv(i, side) + 0.5) / side;
          double[] onSheet = {size * u, size * v, stack.z(height)};
          double[] inVolume = {
            size * random.nextDouble(),
            size * random.nextDouble(),
            stack.z(height + depth * random.nextDouble())
          };
          return switch (shape) {
            case LOOP ->
                new Element(
                    new double[] {
                      size / 2 * cos(2 * PI * t), size / 2 * sin(2 * PI * t), stack.z(height)
                    },
                    new double[] {-sin(2 * PI * t), cos(2 * PI * t), 0},
                    0);
            case WIRE_PAIR -> {
              double along = (Math.floorDiv(i, 2) + 0.5) * 2 / (count + 1);
              yield new Element(
                  new double[] {size * along, i % 2 * gap, stack.z(height)},
                  new double[] {sin(PI * along), 0, 0},
                  radians * along + i % 2 * PI);
            }
            case EDDIES ->
                new Element(
                    onSheet,
                    new double[] {
                      sin(2 * PI * u) * cos(2 * PI * v), -cos(2 * PI * u) * sin(2 * PI * v), 0
                    },
                    0);
            case PHASED_SHEET -> new Element(onSheet, axis, radians * u);
            case LENS ->
                new Element(
                    onSheet, axis, -radians * Math.hypot(Math.hypot(u - 0.5, v - 0.5), 0.3));
            case SMOOTH_VOLUME -> new Element(inVolume, axis, radians * inVolume[0] / size);
            case RANDOM_VOLUME -> atRandom(inVolume, random);
            case RANDOM_SHEET ->
                atRandom(new double[] {inVolume[0], inVolume[1], onSheet[2]}, random);
            case RANDOM_ACROSS ->
                atRandom(
                    new double[] {
                      inVolume[0], inVolume[1], (i % 2 == 0 ? stack : across).z(thickness * t)
                    },
                    random);
            case RANDOM_CLUSTER -> {
              double shrink = logUniform(random, 1e-3, 1);
              yield atRandom(
                  new double[] {
                    shrink * (inVolume[0] - size / 2),
                    shrink * (inVolume[1] - size / 2),
                    (i % 2 == 0 ? stack : across).z(shrink * thickness * t)
                  },
                  random);
            }
            case VIAS ->
                new Element(
                    new double[] {
                      size * v,
                      gap * sin(9 * v),
                      u < footShare
                          ? across.z((footShare - u) * thickness)
                          : stack.z((u - footShare) * thickness)
                    },
                    new double[] {0, 0, sin(PI * u)},
                    radians * v);
          };
        };
    return IntStream.range(0, count).mapToObj(element).toList();
  }

  private static void twist(
      Twist twist, List<Element> elements, DrawnStack stack, int side, Random random) {
    double amount = logUniform(random, 1e-3, 1);
    double loudness = logUniform(random, 0.03, 5);
    double shift = stack.size() * logUniform(random, 1e-4, 0.03);
    for (int i = 0; i < elements.size(); i++) {
      Element own = elements.get(i);
      Element before = elements.get(Math.max(0, i - 1));
      elements.set(
          i,
          switch (twist) {
            case PLAIN -> own;
            case NOISY ->
                new Element(own.position, sum(own.direction, loudness, noise(random)), own.phase);
            case DOUBLED ->
                i % 2 == 0
                    ? own
                    : new Element(
                        sum(before.position, shift, new double[] {0.6, 0.8, 0}),
                        before.direction,
                        before.phase + PI);
            case CHEQUERED -> own.times((i % side + i / side) % 2 == 0 ? 1 : -1);
            case ONE_STRONG -> own.times(i == side ? 1 / amount : 1);
            case TWO_CLUSTERS ->
                i < elements.size() / 2
                    ? own
                    : new Element(
                        sum(
                            own.position,
                            stack.size() / Math.sqrt(amount),
                            new double[] {0.8, 0.6, 0}),
                        own.direction,
                        own.phase);
          });
    }
  }

  private static Element atRandom(double[] position, Random random) {
    return new Element(position, noise(random), 2 * PI * random.nextDouble());
  }

  private static double[] noise(Random random) {
    return new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
  }

  private static double[] sum(double[] first, double factor, double[] second) {
    return IntStream.range(0, 3).mapToDouble(axis -> first[axis] + factor * second[axis]).toArray();
  }

  List<double[]> positions() {
    return elements.stream().map(Element::position).toList();
  }

  /** As re, im for each axis and element. */
  double[] moments(double factor) {
    double[] moments = new double[6 * elements.size()];
    Arrays.setAll(
        moments,
        at -> {
          Element element = elements.get(at / 6);
          return factor
              * element.direction[at % 6 / 2]
              * (at % 2 == 0 ? cos(element.phase) : sin(element.phase));
        });
    return moments;
  }
}
