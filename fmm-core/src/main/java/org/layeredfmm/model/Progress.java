package org.layeredfmm.model;

/** Hears how far a solve has come. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
  /** Ignores all updates. */
  Progress NONE = (stage, fraction) -> {};

  /**
   * Reports progress.
   *
   * @param stage the name of the work in hand
   * @param fraction the share of the whole solve that is done, from 0 to 1
   */
  void update(String stage, double fraction);
}
