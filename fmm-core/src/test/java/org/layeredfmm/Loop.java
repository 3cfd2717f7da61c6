package org.layeredfmm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Points;

/** A closed horizontal circle that carries 1 A, as evenly spaced electric dipoles. */
record Loop(double x, double y, double z, double radius, int count) {
  double[] point(int i) {
    double angle = 2 * Math.PI * i / count;
    return new double[] {x + radius * Math.cos(angle), y + radius * Math.sin(angle), z};
  }

  Points points() {
    return points(IntStream.range(0, count).mapToObj(this::point).toList());
  }

  static Points points(List<double[]> points) {
    double[][] axes = new double[3][];
    Arrays.setAll(axes, axis -> points.stream().mapToDouble(point -> point[axis]).toArray());
    return Points.of(axes[0], axes[1], axes[2]);
  }

  double[] moments() {
    double[] q = new double[6 * count];
    for (int i = 0; i < count; i++) {
      q[6 * i] = -Math.sin(2 * Math.PI * i / count) * 2 * Math.PI * radius / count;
      q[6 * i + 2] = Math.cos(2 * Math.PI * i / count) * 2 * Math.PI * radius / count;
    }
    return q;
  }

  /**
   * E in the top layer's material. A closed current leaves no charge, so a few spacings from the
   * wire E is iω times the vector potential, whose terms do not cancel. A perfect conductor below
   * adds the opposite loop.
   */
  double[] electricField(Medium medium, Points targets) {
    double[] e = new double[6 * targets.size()];
    double[] q = moments();
    double k = medium.wavenumber(0).re();
    double factor = medium.omega() * medium.permeability(0).re() / (4 * Math.PI);
    for (int i = 0; i < count; i++) {
      double[] source = point(i);
      for (int image = 0; image < medium.layerCount(); image++) {
        for (int t = 0; t < targets.size(); t++) {
          double dx = targets.x(t) - source[0];
          double dy = targets.y(t) - source[1];
          double dz = targets.z(t) - (image == 0 ? z : 2 * medium.interfaceZ(0) - z);
          double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
          double size = (image == 0 ? factor : -factor) / r;
          double re = -size * Math.sin(k * r);
          double im = size * Math.cos(k * r);
          for (int part = 0; part < 4; part += 2) {
            e[6 * t + part] += re * q[6 * i + part];
            e[6 * t + part + 1] += im * q[6 * i + part];
          }
        }
      }
    }
    return e;
  }
}
