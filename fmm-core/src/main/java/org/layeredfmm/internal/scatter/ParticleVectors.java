package org.layeredfmm.internal.scatter;

import java.io.Serializable;
import java.util.List;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Statistics;

/**
 * What an engine gives the iteration: vectors of six numbers a particle, which lie in blocks beside
 * their particles and never change.
 *
 * @param <V> the engine's handle on a vector
 */
public interface ParticleVectors<V> {
  /** Work on one block of particles and on that block of some vectors. It can travel. */
  @FunctionalInterface
  interface BlockStep extends Serializable {
    double[] apply(ParticleBlock block, List<double[]> vectors);
  }

  /** The electric field at the particles, from one application of the FMM. */
  record Product<V>(V field, Statistics statistics) {}

  /** Returns the vector whose blocks a step makes. */
  V map(List<V> vectors, BlockStep step);

  /** Adds up, in a fixed order, the few numbers that a step makes of each block. */
  double[] sum(List<V> vectors, BlockStep step);

  /** Returns the field of moments at the particles themselves. */
  Product<V> fieldOf(V moments, double tolerance, Progress progress);

  /** Returns the field of a few other sources. */
  Product<V> fieldOf(Points sources, Moments moments, double tolerance);

  /** Frees a vector that will not be used again. */
  void release(V vector);

  /** Returns how many vectors there is room for. */
  int capacity();
}
