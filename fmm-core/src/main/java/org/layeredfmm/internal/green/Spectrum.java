package org.layeredfmm.internal.green;

import java.util.Arrays;
import java.util.function.Function;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Response;
import org.layeredfmm.internal.stack.Side;
import org.layeredfmm.internal.stack.SmoothResonance;
import org.layeredfmm.internal.stack.Stack;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.internal.stack.Wall;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/** The response of a stack at a stretch of nodes, shared by all components. */
final class Spectrum {
  /** Complex values, one for each node. */
  private record Column(double[] re, double[] im) {
    Column(int count) {
      this(new double[count], new double[count]);
    }

    void set(int node, Complex value) {
      re[node] = value.re();
      im[node] = value.im();
    }

    Complex get(int node) {
      return new Complex(re[node], im[node]);
    }

    void multiply(Column factor) {
      for (int i = 0; i < re.length; i++) {
        double product = re[i] * factor.re[i] - im[i] * factor.im[i];
        im[i] = re[i] * factor.im[i] + im[i] * factor.re[i];
        re[i] = product;
      }
    }
  }

  private static final int COLUMNS_PER_LAYER = 16;

  private final Bessel.Kind[] kind;
  private final Column kRho;
  private final Column slope;
  private final Column[] kz;
  private final Column[] crossing;

  // By polarisation, then side, then layer.
  private final Column[][][] reflection = new Column[2][2][];
  private final Column[][][] shortfall = new Column[2][2][];
  private final Column[][][] transmission = new Column[2][2][];
  private final Column[][] resonance = new Column[2][];

  Spectrum(Stack stack, SmoothResonance smooth, Stretch stretch) {
    this(stack, smooth, stretch, kRho -> Response.at(stack, kRho));
  }

  /** The same on any sheet of the square roots. */
  Spectrum(
      Stack stack, SmoothResonance smooth, Stretch stretch, Function<Complex, Response> sheet) {
    int count = stretch.count();
    int layers = stack.layers();
    kind = new Bessel.Kind[count];
    Arrays.fill(kind, stretch.kind());
    kRho = new Column(count);
    slope = new Column(count);
    kz = columns(layers, count);
    crossing = columns(layers, count);
    for (int p = 0; p < 2; p++) {
      resonance[p] = columns(layers, count);
      for (int side = 0; side < 2; side++) {
        reflection[p][side] = columns(layers, count);
        shortfall[p][side] = columns(layers, count);
        transmission[p][side] = columns(layers, count);
      }
    }
    for (int i = 0; i < count; i++) {
      Stretch.Node node = stretch.node(i);
      kRho.set(i, node.kRho());
      slope.set(i, node.slope());
      store(i, sheet.apply(node.kRho()), smooth);
    }
  }

  private static Column[] columns(int layers, int count) {
    Column[] columns = new Column[layers];
    for (int l = 0; l < layers; l++) {
      columns[l] = new Column(count);
    }
    return columns;
  }

  private void store(int node, Response response, SmoothResonance smooth) {
    for (int l = 0; l < kz.length; l++) {
      kz[l].set(node, response.verticalWavenumber(l));
      crossing[l].set(node, response.crossing(l));
    }
    for (int p = 0; p < 2; p++) {
      Response.Sweep[] sweeps = {
        response.new Sweep(p, Side.BOTTOM), response.new Sweep(p, Side.TOP)
      };
      for (int l = 0; l < kz.length; l++) {
        resonance[p][l].set(
            node, smooth.at(p, l, response.kRhoSquared(), sweeps[0].resonance(l, sweeps[1])));
        for (int side = 0; side < 2; side++) {
          reflection[p][side][l].set(node, sweeps[side].reflection(l));
          shortfall[p][side][l].set(node, sweeps[side].shortfall(l));
          transmission[p][side][l].set(node, sweeps[side].transmission(l));
        }
      }
    }
  }

  /** Returns the memory that it takes, with the headers of its arrays. */
  long bytes() {
    return (16L * kind.length + 56) * (COLUMNS_PER_LAYER * kz.length + 2);
  }

  /** Returns the nodes with a component's densities, and dkρ/dt as their weights. */
  Nodes nodes(ReactionComponent component) {
    Surface target = component.target();
    Surface source = component.source();
    Wall wall = component.omittedImage();
    if (wall != null) {
      return nodes(
          component, withoutImage(Stack.TE, target, wall), withoutImage(Stack.TM, target, wall));
    }
    Medium medium = component.medium();
    Complex tmFactor =
        medium
            .impedance(target.layer())
            .over(medium.impedance(source.layer()))
            .times(target.isMirrored() == source.isMirrored() ? 1 : -1);
    Column te = density(Stack.TE, target, source, Complex.ONE);
    Column tm = density(Stack.TM, target, source, tmFactor);
    return nodes(component, te, tm);
  }

  private Nodes nodes(ReactionComponent component, Column te, Column tm) {
    Column targetKz = kz[component.target().layer()];
    Column sourceKz = kz[component.source().layer()];
    return new Nodes(
        kind,
        kRho.re,
        kRho.im,
        slope.re,
        slope.im,
        targetKz.re,
        targetKz.im,
        sourceKz.re,
        sourceKz.im,
        te.re,
        te.im,
        tm.re,
        tm.im);
  }

  /** The same for the waves of a surface's own component that never meet the opposite surface. */
  Nodes firstEcho(ReactionComponent component) {
    Wall wall = component.omittedImage();
    Column[] echoes = columns(2, kind.length);
    for (int p = 0; p < 2; p++) {
      for (int i = 0; i < kind.length; i++) {
        echoes[p].set(
            i,
            wall == null
                ? reflection(p, component.target()).get(i)
                : reflectionLess(wall.reflection(p), p, component.target(), i));
      }
    }
    return nodes(component, echoes[Stack.TE], echoes[Stack.TM]);
  }

  /** The same with the waves that also turn at the surfaces so far behind target and source. */
  Nodes standing(ReactionComponent component, double behindTarget, double behindSource) {
    Nodes nodes = nodes(component).withStandingWaves();
    for (boolean target : new boolean[] {true, false}) {
      Surface behind = (target ? component.target() : component.source()).opposite();
      double depth = target ? behindTarget : behindSource;
      for (int i = 0; i < kind.length; i++) {
        // A half-space has R = 0 behind it, so any depth will do.
        Complex phase =
            kz[behind.layer()].get(i).timesI().times(Double.isFinite(depth) ? depth : 0);
        Complex lessOne = Response.roundTripLessOne(phase);
        for (int p = 0; p < 2; p++) {
          Complex change = reflection(p, behind).get(i).times(lessOne);
          nodes.setStanding(i, target, p, false, reflectionLess(-1, p, behind, i).plus(change));
          nodes.setStanding(
              i, target, p, true, reflectionLess(1, p, behind, i).plus(change).times(-1));
        }
      }
    }
    return nodes;
  }

  /** R / (1 − X) − s = (R − s + s X) / (1 − X), where X is a round trip in the layer. */
  private Column withoutImage(int polarisation, Surface surface, Wall wall) {
    int image = wall.reflection(polarisation);
    Column wave = new Column(kind.length);
    Arrays.fill(wave.re, image);
    turn(wave, polarisation, surface);
    turn(wave, polarisation, surface.opposite());
    for (int i = 0; i < kind.length; i++) {
      wave.set(i, wave.get(i).plus(reflectionLess(image, polarisation, surface, i)));
    }
    wave.multiply(resonance[polarisation][surface.layer()]);
    return wave;
  }

  /** Returns R − 1 or R + 1 to full relative precision. */
  private Complex reflectionLess(int one, int polarisation, Surface surface, int node) {
    Complex r = reflection(polarisation, surface).get(node);
    return (r.re() < 0) == (one < 0)
        ? shortfall[polarisation][surface.isMirrored() ? 1 : 0][surface.layer()]
            .get(node)
            .times(-one)
        : r.plus(-one);
  }

  /** Follows the wave from the source's surface to the target's. */
  private Column density(int polarisation, Surface target, Surface source, Complex factor) {
    Column wave = new Column(kind.length);
    Arrays.fill(wave.re, factor.re());
    Arrays.fill(wave.im, factor.im());
    int from = source.layer();
    int to = target.layer();
    wave.multiply(resonance[polarisation][from]);
    if (from == to) {
      if (!target.equals(source)) {
        turn(wave, polarisation, source);
      }
      wave.multiply(reflection(polarisation, target));
      return wave;
    }
    if (!ReactionComponent.faces(source, target)) {
      turn(wave, polarisation, source);
    }
    int step = to > from ? 1 : -1;
    for (int l = from; l != to; l += step) {
      if (l != from) {
        wave.multiply(crossing[l]);
      }
      wave.multiply(transmission[polarisation][to > from ? 0 : 1][l]);
    }
    if (!ReactionComponent.faces(target, source)) {
      turn(wave, polarisation, target);
    }
    return wave;
  }

  /** A reflection at a surface and one crossing of its layer. */
  private void turn(Column wave, int polarisation, Surface surface) {
    wave.multiply(reflection(polarisation, surface));
    wave.multiply(crossing[surface.layer()]);
  }

  private Column reflection(int polarisation, Surface surface) {
    return reflection[polarisation][surface.isMirrored() ? 1 : 0][surface.layer()];
  }
}
