package org.layeredfmm.internal.reaction;

/** One polarisation of a translation along +x, from the source's spectrum to the target's. */
sealed interface TranslationTable permits WholeTable, ThinTable {
  /** One thread's room for applying tables. */
  final class Room {
    final SpectrumPanel sources = new SpectrumPanel();
    final SpectrumPanel targets = new SpectrumPanel();

    /** What lies between two factors: for all sources of an axis, and for a batch of targets. */
    double[] sent = {};

    double[] received = {};
  }

  int order();

  long bytes();

  /** Adds the sources' spectra to the targets'. */
  void apply(TableUses uses, int polarisation, Room room);
}
