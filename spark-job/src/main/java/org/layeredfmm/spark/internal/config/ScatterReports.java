package org.layeredfmm.spark.internal.config;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.layeredfmm.model.FarField;
import org.layeredfmm.model.ScatteringSummary;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;

/** The JSON reports of {@code scatter} and {@code far-field}. */
public final class ScatterReports {
  private ScatterReports() {}

  /** Returns the report of a scattering solve. */
  public static String scatter(Report.Frame frame, Settings settings, ScatteringSummary summary) {
    Statistics last = summary.lastProduct();
    Map<String, Object> report = new HashMap<>();
    report.put(
        "counts",
        Map.of(
            "particles", Arrays.stream(last.sourcesByLayer()).sum(),
            "particles_by_layer", Arrays.stream(last.sourcesByLayer()).boxed().toList(),
            "partitions", last.partitions()));
    report.put("kernel", last.kernel());
    report.put("highest_order", last.highestOrder());
    report.put("iterations", summary.iterations());
    report.put("residual", summary.residual());
    report.put("residual_history", summary.residualHistory());
    report.put(
        "power",
        Map.of("extinguished", summary.extinguishedPower(), "absorbed", summary.absorbedPower()));
    Map<String, Object> sections = new HashMap<>();
    summary.extinctionCrossSection().ifPresent(area -> sections.put("extinction", area));
    summary.absorptionCrossSection().ifPresent(area -> sections.put("absorption", area));
    if (!sections.isEmpty()) {
      report.put("cross_sections", sections);
    }
    summary.purcellFactor().ifPresent(factor -> report.put("purcell_factor", factor));
    return frame.json(
        "scatter",
        Map.of("tolerance", settings.tolerance(), "method", Values.name(settings.method())),
        Map.of("solve", summary.solveSeconds(), "components", summary.stageSeconds()),
        report);
  }

  /** Returns the report of a far field. */
  public static String farField(
      Report.Frame frame, double tolerance, long sources, FarField far, double seconds) {
    return frame.json(
        "far-field",
        Map.of("tolerance", tolerance),
        Map.of("solve", seconds),
        Map.of(
            "counts",
            Map.of("sources", sources, "directions", far.amplitudes().length / 4),
            "estimated_error",
            far.estimatedError()));
  }
}
