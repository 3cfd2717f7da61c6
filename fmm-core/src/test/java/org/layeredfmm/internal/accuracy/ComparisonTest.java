package org.layeredfmm.internal.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.model.FieldErrors;
import org.layeredfmm.model.Verdict;

class ComparisonTest {
  private static final double[] NONE = {};

  @Test
  void aFewStrongTargetsDoNotHideErrorsAtTheOthers() {
    double[] exact = new double[6 * 11];
    double[] found = new double[6 * 11];
    for (int row = 0; row < 11; row++) {
      exact[6 * row] = row == 0 ? 1e9 : row == 1 ? 0 : 1;
      found[6 * row] = exact[6 * row];
      found[6 * row + 3] = 1e-4 * row;
    }
    Comparison comparison =
        new Comparison(
            EstimatedFields.exact(found, NONE), EstimatedFields.exact(exact, NONE), new int[11]);
    FieldErrors errors = comparison.verdict(1e-3).electric().orElseThrow();
    assertEquals(1e-13 * Math.sqrt(385), errors.l2(), 1e-20);
    assertEquals(9e-4, errors.ninthDecile(), 1e-15);
    assertEquals(1e-3, errors.worst(), 1e-15);
    assertEquals(Verdict.Outcome.PASSED, comparison.verdict(1e-3).outcome());
    assertEquals(Verdict.Outcome.FAILED, comparison.verdict(1e-4).outcome());
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, PASSED",
    "1, 1, 1e-7, PASSED",
    "1, 1, 1e-5, UNDECIDED",
    "1.00001, 1, 1e-5, UNDECIDED",
    "1.001, 1, 1e-5, FAILED"
  })
  void theReferencesOwnErrorCountsAgainstEitherVerdict(
      double found, double reference, double error, Verdict.Outcome outcome) {
    Comparison comparison =
        new Comparison(
            EstimatedFields.exact(NONE, new double[] {found, 0, 0, 0, 0, 0}),
            new EstimatedFields(
                NONE, new double[] {reference, 0, 0, 0, 0, 0}, new double[] {0, error}),
            new int[1]);
    assertEquals(outcome, comparison.verdict(1e-6).outcome());
  }
}
