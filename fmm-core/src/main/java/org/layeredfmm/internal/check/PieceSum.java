package org.layeredfmm.internal.check;

import java.io.Serializable;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.engine.LocalEngine;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/** The direct sum of one piece of the sources at some targets. It can travel to that piece. */
public record PieceSum(Medium medium, Points targets, Settings settings, Precision precision)
    implements Serializable {
  public EstimatedFields of(Points sources, Moments moments) {
    return new LocalEngine(medium, sources, targets, settings).once(moments, precision);
  }
}
