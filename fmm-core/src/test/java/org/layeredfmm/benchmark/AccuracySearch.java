package org.layeredfmm.benchmark;

import static org.layeredfmm.Stacks.logUniform;
import static org.layeredfmm.Stacks.oneOf;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.Plan;
import org.layeredfmm.internal.accuracy.Comparison;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.model.FieldErrors;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Verdict;

/**
 * Looks for scenes whose fields miss the tolerance without a warning, or whose error is over ten
 * times its estimate. Each seed gives a stack, a current, targets, settings and a way to solve.
 * Every target is held against a run that is 300 times tighter, by the direct sum where that is
 * affordable.
 */
public final class AccuracySearch {
  private static final double TIGHTER = 300;
  private static final double MOST_DIRECT_PAIRS = 1e7;

  /** The manual's bound on the true error over the estimated one. */
  private static final double ESTIMATE_SLACK = 10;

  private enum Way {
    FRESH,
    IN_PARTITIONS,
    REAPPLIED,
    AMONG_SETS,
    FIXED_ORDER,
    DIRECT
  }

  private final Random random;
  private final DrawnStack stack;
  private final DrawnCurrent current;
  private final Points sources;
  private final Points targets;
  private final Moments moments;
  private final Settings settings;
  private final Way way;

  private AccuracySearch(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    stack = DrawnStack.draw(random);
    current = DrawnCurrent.draw(stack, random);
    sources = points(current.positions());
    targets = random.nextInt(5) < 2 ? sources : points(probes());
    double impedance = stack.medium().impedance(stack.layer()).abs();
    moments =
        switch (random.nextInt(6)) {
          case 0 -> Moments.magnetic(current.moments(1));
          case 1 -> Moments.of(current.moments(1), current.moments(impedance));
          default -> Moments.electric(current.moments(1));
        };
    settings =
        Settings.defaults()
            .withThreads(1)
            .withTolerance(logUniform(random, 1e-7, 1e-2))
            .withFields(oneOf(FieldSet.values(), 1, random));
    way = oneOf(Way.values(), 3, random);
  }

  /** Takes the first and the last seed, and ends with status 1 if any scene fails. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    System.out.println(
        "seed, outcome, errors over the tolerance (L2, ninth decile, worst, estimate), seconds, scene");
    boolean failed = false;
    for (long seed = Long.parseLong(arguments[0]); seed <= Long.parseLong(arguments[1]); seed++) {
      System.out.print(seed + " ");
      try {
        failed |= new AccuracySearch(seed).fails();
      } catch (InvalidInputException refusal) {
        System.out.println("refused: " + refusal.getMessage());
      }
    }
    System.exit(failed ? 1 : 0);
  }

  /** Points near the current or far to its sides, on either side of the interface. */
  private List<double[]> probes() {
    DrawnStack side =
        random.nextInt(3) == 0 && stack.otherSide().isTransparent() ? stack.otherSide() : stack;
    double height = side.height(random, 2e-3, 0.6);
    double spread = random.nextInt(3) == 0 ? stack.size() : height / 2;
    double unevenness = random.nextInt(3) * 0.45;
    List<double[]> positions = current.positions();
    return Stream.generate(() -> positions.get(random.nextInt(positions.size())))
        .limit((int) logUniform(random, 40, 4000))
        .map(
            near ->
                new double[] {
                  near[0] + spread * random.nextGaussian(),
                  near[1] + spread * random.nextGaussian(),
                  side.z(height * (1 - unevenness * random.nextDouble()))
                })
        .toList();
  }

  private static Points points(List<double[]> positions) {
    double[][] axes = new double[3][];
    Arrays.setAll(axes, axis -> positions.stream().mapToDouble(each -> each[axis]).toArray());
    return Points.of(axes[0], axes[1], axes[2]);
  }

  private boolean fails() {
    boolean few = (double) sources.size() * targets.size() <= MOST_DIRECT_PAIRS;
    Fields found =
        switch (way) {
          case FRESH -> solve(settings);
          case IN_PARTITIONS -> solve(settings.withPartitions(6));
          case REAPPLIED -> {
            Plan plan = plan(settings);
            plan.apply(randomMoments());
            yield plan.apply(moments);
          }
          case AMONG_SETS -> plan(settings).applyAll(List.of(randomMoments(), moments)).get(1);
          case FIXED_ORDER -> solve(settings.withOrder(4 + random.nextInt(12)));
          case DIRECT -> solve(settings.withMethod(few ? Method.DIRECT : Method.FMM));
        };
    double estimate = found.statistics().estimatedError();
    double tolerance = way == Way.FIXED_ORDER ? ESTIMATE_SLACK * estimate : settings.tolerance();
    Fields exact =
        solve(
            settings
                .withTolerance(
                    Math.max(
                        Settings.MIN_TOLERANCE,
                        Math.min(tolerance, Settings.MAX_TOLERANCE) / TIGHTER))
                .withMethod(few && way != Way.DIRECT ? Method.DIRECT : Method.FMM));
    FieldErrors errors = errors(found, exact);
    double doubt = ESTIMATE_SLACK * exact.statistics().estimatedError();
    boolean warned =
        found.statistics().warnings().stream().anyMatch(each -> each.contains("may miss"));
    boolean misses =
        way != Way.FIXED_ORDER && !warned && doubt < tolerance && !errors.areWithin(tolerance);
    // An estimate of 1 claims no digit.
    boolean fails =
        misses || (estimate < 1 && errors.ninthDecile() > ESTIMATE_SLACK * estimate + doubt);
    String outcome = warned ? "warned" : doubt < tolerance ? "ok" : "undecided";
    System.out.printf(
        "%s %.2g %.2g %.2g %.2g %.1f %s %.1e %s %s %s, %d to %d points at %.0e%n",
        fails ? "FAILED" : outcome,
        errors.l2() / tolerance,
        errors.ninthDecile() / tolerance,
        errors.worst() / tolerance,
        estimate / tolerance,
        found.statistics().solveSeconds(),
        stack.name(),
        stack.size(),
        current.name(),
        way,
        settings.fields(),
        sources.size(),
        targets.size(),
        tolerance);
    return fails;
  }

  private Plan plan(Settings chosen) {
    return targets == sources
        ? LayeredFmm.plan(stack.medium(), sources, chosen)
        : LayeredFmm.plan(stack.medium(), sources, targets, chosen);
  }

  private Fields solve(Settings chosen) {
    return targets == sources
        ? LayeredFmm.solve(stack.medium(), sources, moments, chosen)
        : LayeredFmm.solve(stack.medium(), sources, moments, targets, chosen);
  }

  private Moments randomMoments() {
    double[] values = random.doubles(6L * sources.size(), -1, 1).toArray();
    if (!moments.hasMagnetic()) {
      return Moments.electric(values);
    }
    return moments.hasElectric() ? Moments.of(values, values) : Moments.magnetic(values);
  }

  /** The larger of those of E and of H. */
  private static FieldErrors errors(Fields found, Fields exact) {
    int[] layers = IntStream.range(0, found.size()).map(found::layer).toArray();
    Verdict verdict = new Comparison(withoutErrors(found), withoutErrors(exact), layers).verdict(1);
    return Stream.concat(verdict.electric().stream(), verdict.magnetic().stream())
        .reduce(
            (e, h) ->
                new FieldErrors(
                    Math.max(e.l2(), h.l2()),
                    Math.max(e.ninthDecile(), h.ninthDecile()),
                    Math.max(e.worst(), h.worst())))
        .orElseThrow();
  }

  private static EstimatedFields withoutErrors(Fields fields) {
    return new EstimatedFields(
        fields.hasElectric() ? fields.electric() : new double[0],
        fields.hasMagnetic() ? fields.magnetic() : new double[0],
        new double[2 * fields.size()]);
  }
}
