package org.layeredfmm.benchmark;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.layeredfmm.PaperProblem;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;

/** Repeats the paper's timing table and its convergence in p: prints Markdown and draws both. */
public final class PaperBenchmark {
  private static final int[] SIZES = {1_000, 10_000, 100_000, 1_000_000};
  private static final int[] ORDERS = {2, 4, 6, 8, 10, 12, 14, 16, 18, 20};
  private static final Settings ONE_THREAD = Settings.defaults().withThreads(1);

  private PaperBenchmark() {}

  /** The one argument is the folder for the pictures. */
  public static void main(String[] arguments) throws IOException {
    Locale.setDefault(Locale.ROOT);
    // The convergence runs come first and so warm up the JVM for the timings.
    draw(
        convergence(),
        new NumberAxis("order p"),
        "relative L2 error of E",
        Path.of(arguments[0], "error-against-p.png"));
    draw(
        timings(),
        logarithmic("particles in all layers"),
        "seconds on one thread",
        Path.of(arguments[0], "time-against-n.png"));
  }

  private static XYSeriesCollection convergence() {
    XYSeriesCollection curves = new XYSeriesCollection();
    for (int layers = 2; layers <= 3; layers++) {
      for (Part part : new Part[] {Part.FREE, Part.REACTION}) {
        double[] errors = PaperProblem.of(layers, 1000).errors(ONE_THREAD.withPart(part), ORDERS);
        XYSeries curve = new XYSeries(layers + " layers, " + part.name().toLowerCase(Locale.ROOT));
        System.out.printf("| %s |", curve.getKey());
        for (int i = 0; i < ORDERS.length; i++) {
          curve.add(ORDERS[i], errors[i]);
          System.out.printf(" p = %d: %.1e |", ORDERS[i], errors[i]);
        }
        System.out.println();
        curves.addSeries(curve);
      }
    }
    return curves;
  }

  private static XYSeriesCollection timings() {
    XYSeriesCollection curves = new XYSeriesCollection();
    Settings[] settings = {ONE_THREAD.withOrder(8), ONE_THREAD};
    System.out.printf(
        "%n| particles a layer | 2 layers, p = 8 | 3 layers, p = 8 | 2 layers, 1e-6 | 3 layers, 1e-6 |%n|---|---|---|---|---|%n");
    for (int column = 0; column < 4; column++) {
      curves.addSeries(
          new XYSeries((2 + column % 2) + " layers, " + (column < 2 ? "p = 8" : "tolerance 1e-6")));
    }
    for (int size : SIZES) {
      System.out.printf("| %,d |", size);
      for (int column = 0; column < 4; column++) {
        int layers = 2 + column % 2;
        Statistics run = PaperProblem.of(layers, size).solve(settings[column / 2]).statistics();
        double free =
            run.stageSeconds().entrySet().stream()
                .filter(stage -> stage.getKey().startsWith("free"))
                .mapToDouble(Map.Entry::getValue)
                .sum();
        System.out.printf(" %.3g + %.3g |", free, run.solveSeconds() - free);
        curves.getSeries(column).add(layers * size, run.solveSeconds());
      }
      System.out.println();
    }
    return curves;
  }

  private static LogarithmicAxis logarithmic(String label) {
    LogarithmicAxis axis = new LogarithmicAxis(label);
    axis.setExpTickLabelsFlag(true);
    return axis;
  }

  private static void draw(
      XYSeriesCollection curves, NumberAxis horizontal, String vertical, Path file)
      throws IOException {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    int[] colours = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7};
    for (int i = 0; i < colours.length; i++) {
      renderer.setSeriesPaint(i, new Color(colours[i]));
    }
    JFreeChart chart =
        new JFreeChart(new XYPlot(curves, horizontal, logarithmic(vertical), renderer));
    chart.setBackgroundPaint(Color.WHITE);
    ChartUtils.saveChartAsPNG(file.toFile(), chart, 640, 420);
  }
}
