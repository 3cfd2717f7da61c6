package org.layeredfmm.model;

import java.util.Optional;

/**
 * What a sample of a result's targets shows against a separate, more precise sum.
 *
 * @param sampled the number of targets in the sample
 * @param electric the errors of E, if the result has it
 * @param magnetic the errors of H, if the result has it
 */
public record Verdict(
    Outcome outcome, int sampled, Optional<FieldErrors> electric, Optional<FieldErrors> magnetic) {
  /** Whether the result keeps the promise for its tolerance. */
  public enum Outcome {
    /** It does, even if the separate sum is as far off as its own estimate allows. */
    PASSED,

    /** It does not, even then. */
    FAILED,

    /** The fields cancel so far that the separate sum is too uncertain to tell. */
    UNDECIDED
  }
}
