package org.layeredfmm.spark.internal.work;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.Scattering;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.accuracy.Tolerances;
import org.layeredfmm.internal.check.SampledCheck;
import org.layeredfmm.internal.check.TargetSample;
import org.layeredfmm.model.FieldErrors;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Verdict;
import org.layeredfmm.spark.internal.config.Report;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.Engine;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/**
 * Compares a sample of a result with the direct sum. The sample travels to each piece of the
 * sources, and the pieces' sums are added, so neither table has to fit one machine.
 *
 * @param report a report's path; it supplies the part and the tolerance where they are not given
 */
public record Verification(
    MediumSource mediumSource,
    String sources,
    String result,
    int sampleSize,
    @Nullable Part part,
    @Nullable Double tolerance,
    @Nullable String report) {
  public static final int DEFAULT_SAMPLE = 100;

  /** Prints the errors, and returns whether they keep the promise. */
  public <T> boolean on(Engine<T> engine, Console console) {
    Medium medium = mediumSource.read(engine::hadoop, console::warn);
    Optional<Report> stored = StoredReport.of(result, report, engine.hadoop());
    Settings claimed = claimed(stored);
    if (stored.isPresent() && !stored.get().hasMedium(medium)) {
      console.warn("the report of " + result + " has another medium than " + mediumSource.path());
    }
    console.step("reading " + result);
    T fields = engine.read(result, TableKind.FIELDS, medium, console::warn);
    long rows = engine.count(fields);
    if (stored.isPresent() && stored.get().targets() != rows) {
      console.print(
          "FAILED: %s has %,d rows; its report says %,d", result, rows, stored.get().targets());
      return false;
    }
    if (rows == 0) {
      throw new InvalidInputException(result + " has no rows; there is nothing to verify");
    }
    int size = sampleSize;
    RowBatch sample =
        sample(RowBatch.concatenate(engine.map(fields, piece -> sample(piece, size))), size);
    console.step("reading " + sources);
    T sourceTable = engine.read(sources, TableKind.SOURCES, medium, console::warn);
    console.step("summing directly at " + sample.size() + " targets");
    EstimatedFields found = EstimatedFields.exact(sample.electric(), sample.magnetic());
    Verdict verdict =
        SampledCheck.of(
            medium,
            claimed.withThreads(engine.threadsPerPiece()),
            new SampledCheck.SourcePieces(
                engine.count(sourceTable),
                sum -> engine.map(sourceTable, piece -> sum.of(piece.points(), piece.moments()))),
            sample.points(),
            found,
            background(medium, stored.map(Report::wave), sample.points(), found.fieldSet()));
    print(console, verdict, rows, claimed.tolerance());
    return verdict.outcome() == Verdict.Outcome.PASSED;
  }

  /** The plane wave that the run added, if any. */
  private static EstimatedFields background(
      Medium medium, Optional<PlaneWave> wave, Points points, FieldSet fields) {
    return wave.map(
            each ->
                EstimatedFields.exact(
                    fields.hasElectric()
                        ? Scattering.planeWave(medium, each, points, FieldSet.E)
                        : new double[0],
                    fields.hasMagnetic()
                        ? Scattering.planeWave(medium, each, points, FieldSet.H)
                        : new double[0]))
        .orElseGet(() -> EstimatedFields.zeros(fields, points.size()));
  }

  private static RowBatch sample(RowBatch table, int size) {
    return table.select(TargetSample.rows(table.ids(), table.layers(), size));
  }

  private Settings claimed(Optional<Report> stored) {
    Settings defaults = Settings.defaults();
    return defaults
        .withPart(part != null ? part : stored.map(Report::part).orElse(defaults.part()))
        .withTolerance(
            tolerance != null
                ? tolerance
                : stored.map(Report::tolerance).orElse(defaults.tolerance()));
  }

  private static void print(Console console, Verdict verdict, long rows, double limit) {
    console.print("Errors at %,d of %,d targets, against the direct sum:", verdict.sampled(), rows);
    console.print("%5s %18s %16s %10s", "field", "L2, worst layer", "9 in 10 within", "largest");
    verdict.electric().ifPresent(errors -> print(console, "E", errors));
    verdict.magnetic().ifPresent(errors -> print(console, "H", errors));
    print(console, "limit", new FieldErrors(limit, limit, FieldErrors.WORST_FACTOR * limit));
    console.print(
        "%s the tolerance %s",
        switch (verdict.outcome()) {
          case PASSED -> "PASSED: within";
          case FAILED -> "FAILED: outside";
          case UNDECIDED ->
              "UNDECIDED: the fields cancel so far that no sum in doubles can confirm";
        },
        Tolerances.label(limit));
  }

  private static void print(Console console, String name, FieldErrors errors) {
    console.print(
        "%5s %18.1e %16.1e %10.1e", name, errors.l2(), errors.ninthDecile(), errors.worst());
  }
}
