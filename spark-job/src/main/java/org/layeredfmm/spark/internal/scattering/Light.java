package org.layeredfmm.spark.internal.scattering;

import java.util.function.Function;
import org.layeredfmm.model.PlaneWave;

/**
 * What lights the particles.
 *
 * @param <T> an engine's form of a table
 */
public interface Light<T> {
  /** Calls the function that suits this light. */
  <R> R apply(Function<PlaneWave, R> ofWave, Function<T, R> ofSources);

  /** A plane wave. */
  record Wave<T>(PlaneWave wave) implements Light<T> {
    @Override
    public <R> R apply(Function<PlaneWave, R> ofWave, Function<T, R> ofSources) {
      return ofWave.apply(wave);
    }
  }

  /** A table of sources. */
  record Dipoles<T>(T sources) implements Light<T> {
    @Override
    public <R> R apply(Function<PlaneWave, R> ofWave, Function<T, R> ofSources) {
      return ofSources.apply(sources);
    }
  }
}
