package org.layeredfmm.internal.paths;

import java.util.List;
import java.util.Optional;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;

/** The three ways to write one term of the field as a sum of cylindrical waves. */
public abstract sealed class WavePaths permits FreeSpacePaths, ReactionPaths {
  final Medium medium;
  final int targetLayer;
  final int sourceLayer;
  final RadialFunctions functions;

  WavePaths(Medium medium, int targetLayer, int sourceLayer, List<FieldCoupling> couplings) {
    this.medium = medium;
    this.targetLayer = targetLayer;
    this.sourceLayer = sourceLayer;
    functions = new RadialFunctions(couplings);
  }

  /**
   * For points that are far apart sideways and close in height. The number of waves grows only with
   * the logarithm of the distance. There may be no such rule.
   */
  public abstract Optional<WaveRule> grazing(Span span);

  /** For points that are apart in height, at any distance sideways. */
  public abstract WaveRule above(Span span);

  /** For points that are apart sideways, at any heights. */
  public abstract WaveRule beside(Span span);

  /** The largest real wavenumber of a wave that survives a distance. */
  public abstract double wavenumberBound(double distance);

  /** The largest that spherical expansions in boxes of this side would have to resolve. */
  public abstract double expansionWavenumber(double side);

  /** For paths that pass no singularity closely, and so always settle. */
  final WaveRule rule(Span span, List<PathPiece> pieces) {
    return Panels.settle(new WaveProbes(this, span), pieces, List.of())
        .orElseThrow(
            () ->
                new InvalidInputException(
                    ("the integral from layer %s to layer %s does not settle at a distance of %.3g;"
                            + " give the layers a little more loss")
                        .formatted(sourceLayer, targetLayer, span.farthest())));
  }
}
