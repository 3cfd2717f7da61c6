package org.layeredfmm;

import java.util.Random;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/** The paper's test: two or three layers, each with a unit cube of random electric dipoles. */
public record PaperProblem(Medium medium, Points points, Moments moments) {
  public static PaperProblem of(int layers, int perLayer) {
    Random random = new Random(1);
    int count = layers * perLayer;
    double[] z = random.doubles(count).toArray();
    for (int i = 0; i < count; i++) {
      int layer = i / perLayer;
      z[i] += 0.25 - 1.5 * layer;
    }
    return new PaperProblem(
        layers == 3
            ? Stacks.named("three-layers")
            : Stacks.normalized(0).layers(Layer.of(1.2), Layer.of(0.8)).build(),
        Points.of(random.doubles(count).toArray(), random.doubles(count).toArray(), z),
        Moments.electric(random.doubles(6L * count, -1, 1).toArray()));
  }

  public Fields solve(Settings settings) {
    return LayeredFmm.solve(medium, points, moments, settings);
  }

  /** The relative L2 error of E against the direct sum, for each of the given orders. */
  public double[] errors(Settings settings, int... orders) {
    double[] exact = solve(settings.withMethod(Method.DIRECT).withTolerance(1e-10)).electric();
    double[] errors = new double[orders.length];
    for (int i = 0; i < orders.length; i++) {
      errors[i] =
          relativeError(
              exact, solve(settings.withOrder(orders[i]).withTolerance(1e-10)).electric());
    }
    return errors;
  }

  public static double relativeError(double[] exact, double[] found) {
    double miss = 0;
    double size = 0;
    for (int i = 0; i < exact.length; i++) {
      miss += (found[i] - exact[i]) * (found[i] - exact[i]);
      size += exact[i] * exact[i];
    }
    return Math.sqrt(miss / size);
  }
}
