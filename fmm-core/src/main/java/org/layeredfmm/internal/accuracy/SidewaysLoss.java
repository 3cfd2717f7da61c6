package org.layeredfmm.internal.accuracy;

import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.model.Medium;

/** The loss on the horizontal way from the sources to targets beside them. */
final class SidewaysLoss {
  private SidewaysLoss() {}

  /**
   * The most nepers that the best path from a source to some target loses beyond the vertical path.
   * A Sommerfeld integral gives that loss by cancellation. A path may run in any layer.
   */
  static double nepers(Medium medium, Census sources, Census targets) {
    double most = 0;
    for (int to = 0; to < medium.layerCount(); to++) {
      double least = Double.POSITIVE_INFINITY;
      for (int from = 0; from < medium.layerCount() && targets.count(to) > 0; from++) {
        for (int via = 0; via < medium.layerCount() && sources.count(from) > 0; via++) {
          if (!medium.isPec(via)) {
            double rho = targets.bounds(to).overhang(sources.bounds(from));
            least =
                Math.min(
                    least,
                    medium.wavenumber(via).im() * rho
                        + 2
                            * detour(
                                medium, via, sources.middleHeight(from), targets.middleHeight(to)));
          }
        }
      }
      most = Double.isFinite(least) ? Math.max(most, least) : most;
    }
    return most;
  }

  /** The nepers from the nearer of two heights to a layer; none if the layer lies between them. */
  private static double detour(Medium medium, int via, double z, double otherZ) {
    double nepers = 0;
    for (int layer = 0; layer < medium.layerCount(); layer++) {
      double top = layer == 0 ? Double.POSITIVE_INFINITY : medium.interfaceZ(layer - 1);
      double bottom =
          layer == medium.layerCount() - 1 ? Double.NEGATIVE_INFINITY : medium.interfaceZ(layer);
      double crossed =
          layer > via
              ? top - Math.max(bottom, Math.max(z, otherZ))
              : Math.min(top, Math.min(z, otherZ)) - bottom;
      nepers += layer != via && crossed > 0 ? medium.wavenumber(layer).im() * crossed : 0;
    }
    return nepers;
  }
}
