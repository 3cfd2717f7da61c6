package org.layeredfmm.spark.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.config.Report;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/**
 * Compares a sample of a result with the direct sum. The sample travels to each piece of the
 * sources, and the pieces' sums are added, so neither table has to fit one machine.
 *
 * @param report a report's path; it supplies the part and the tolerance where they are not given
 */
record Verification(
    MediumSource mediumSource,
    String sources,
    String result,
    int sampleSize,
    @Nullable Part part,
    @Nullable Double tolerance,
    @Nullable String report) {
  static final int DEFAULT_SAMPLE = 100;

  /** Prints the errors, and returns whether they keep the promise. */
  <T> boolean on(Engine<T> engine, Console console) {
    Medium medium = mediumSource.read(engine::hadoop);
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
        TargetSample.of(
            RowBatch.concatenate(engine.map(fields, piece -> TargetSample.of(piece, size))), size);

    console.step("reading " + sources);
    T sourceTable = engine.read(sources, TableKind.SOURCES, medium, console::warn);
    console.step("summing directly at " + sample.size() + " targets");
    RowBatch exact = directSum(engine, medium, sourceTable, sample, claimed);

    console.print("Errors at %,d of %,d targets, against the direct sum:", sample.size(), rows);
    console.print("%5s %18s %16s %10s", "field", "L2, worst layer", "9 in 10 within", "largest");
    boolean kept =
        compare(console, "E", sample.electric(), exact.electric(), sample.layers(), claimed);
    kept &= compare(console, "H", sample.magnetic(), exact.magnetic(), sample.layers(), claimed);
    double limit = claimed.tolerance();
    console.print("%5s %18.1e %16.1e %10.1e", "limit", limit, limit, Accuracy.WORST_FACTOR * limit);
    console.print(
        "%s the tolerance %s", kept ? "PASSED: within" : "FAILED: outside", Accuracy.label(limit));
    return kept;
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

  private static <T> RowBatch directSum(
      Engine<T> engine, Medium medium, T sources, RowBatch sample, Settings claimed) {
    double[] electric = new double[sample.electric().length];
    double[] magnetic = new double[sample.magnetic().length];
    Settings settings =
        claimed
            .withFields(
                magnetic.length == 0
                    ? FieldSet.E
                    : electric.length == 0 ? FieldSet.H : FieldSet.BOTH)
            .withThreads(engine.threadsPerPiece());
    List<RowBatch> shares =
        engine.map(
            sources,
            piece ->
                sample.withFields(
                    LayeredFmm.directSum(
                        medium, piece.points(), piece.moments(), sample.points(), settings)));
    for (RowBatch share : shares) {
      Arrays.setAll(electric, i -> electric[i] + share.electric()[i]);
      Arrays.setAll(magnetic, i -> magnetic[i] + share.magnetic()[i]);
    }
    return new RowBatch(
        sample.ids(), sample.x(), sample.y(), sample.z(), sample.layers(), electric, magnetic);
  }

  private static boolean compare(
      Console console,
      String name,
      double[] found,
      double[] exact,
      int[] layers,
      Settings claimed) {
    if (found.length == 0) {
      return true;
    }
    Accuracy errors = Accuracy.of(found, exact, layers);
    console.print(
        "%5s %18.1e %16.1e %10.1e", name, errors.l2(), errors.ninthDecile(), errors.worst());
    return errors.meets(claimed.tolerance());
  }
}
