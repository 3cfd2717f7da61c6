package org.layeredfmm.internal.solve;

import java.util.List;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.stack.Cutoff;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.model.FieldSet;

/**
 * A pass in a cavity at cutoff. The field is infinite if a source drives the mode and a target sees
 * it, and is refused then; the parcels carry the first fact to the second.
 */
record CutoffGuard(FieldSteps steps, Cutoff cutoff, FieldSet fields) implements FieldSteps {
  @Override
  public List<Request> requests(Block targets, List<Outline> outlines) {
    return steps.requests(targets, outlines);
  }

  @Override
  public List<Parcel> parcels(Block sources, BlockMoments moments, List<Request> requests) {
    List<Parcel> parcels = steps.parcels(sources, moments, requests);
    return !parcels.isEmpty()
            && cutoff.isDrivenBy(
                sources.layer(), sources.z(), moments.electric(), moments.magnetic())
        ? parcels.stream().map(Parcel::drivingCutoffMode).toList()
        : parcels;
  }

  @Override
  public List<Interaction> interactions() {
    return steps.interactions();
  }

  @Override
  public Contribution evaluate(
      Interaction interaction, Block targets, BlockMoments moments, List<Parcel> parcels) {
    if (parcels.stream().anyMatch(Parcel::drivesCutoffMode)
        && cutoff.isSeenAt(targets.layer(), targets.z(), fields)) {
      throw cutoff.refusal();
    }
    return steps.evaluate(interaction, targets, moments, parcels);
  }

  @Override
  public Reduction reduction(Block targets) {
    return steps.reduction(targets);
  }
}
