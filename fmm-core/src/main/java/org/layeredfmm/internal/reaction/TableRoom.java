package org.layeredfmm.internal.reaction;

import org.layeredfmm.internal.cache.Recycler;

/** One thread's working memory for making and applying tables. */
final class TableRoom {
  final Recycler arrays = new Recycler();
  final TableMaker maker = new TableMaker();
  final SpectrumPanel panel = new SpectrumPanel();

  /** For the {@link SpectralTable} of each part. */
  final double[][] raisedMoments = new double[SpectralBasis.PARTS][0];

  /** The entries of a whole table, or the second factors of a thin one. */
  double[] entries = {};

  double[] sent = {};
  double[] received = {};

  /** Nobody writes these. */
  double[] zeros = {};
}
