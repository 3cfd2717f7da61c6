package org.layeredfmm.spark.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.config.Report;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.plot.Plot;
import org.layeredfmm.spark.internal.plot.Quantity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "plot",
    description =
        "Draws a result as a PNG: a colour map of a plane, or a curve along a line. Of points that"
            + " fill a volume it shows those nearest to a plane.",
    footer = {
      "  submit/fmm plot --result plane --output field.png",
      "  submit/fmm plot --result plane.csv --medium conf/silver-film.conf \\",
      "      --component Ez --quantity real --output ez.png"
    })
final class PlotCommand implements Callable<Integer> {
  private static final Pattern SLICE =
      Pattern.compile("([xyz])=([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[+-]?\\d++)?)");

  @Mixin private final ResultOptions result = new ResultOptions();

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE.png",
      description = "The picture.")
  private String output = "";

  @Option(names = "--overwrite", description = "Replace an earlier picture.")
  private boolean overwrite;

  @Option(
      names = "--component",
      paramLabel = "NAME",
      description = "E, Ex, Ey, Ez, H, Hx, Hy or Hz. Default: E, or H if there is no E.")
  private @Nullable String component;

  @Option(
      names = "--quantity",
      paramLabel = "NAME",
      description = "magnitude (default), real, imaginary or phase.")
  private Quantity quantity = Quantity.MAGNITUDE;

  @Option(
      names = "--slice",
      paramLabel = "AXIS=VALUE",
      description = "The plane through a volume. Default: the middle in y.")
  private @Nullable String slice;

  @Option(
      names = "--medium",
      paramLabel = "FILE",
      description = "Gives the interfaces and units. Default: the report's medium.")
  private @Nullable String mediumFile;

  private final Console console;

  PlotCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (!output.toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InvalidInputException("--output is " + output + "; expected a name ending in .png");
    }
    Configuration hadoop = CoreEngine.hadoopWithoutSpark();
    Medium medium =
        mediumFile != null
            ? new MediumSource(mediumFile, null).read(() -> hadoop)
            : StoredReport.of(result.path, result.report, hadoop).map(Report::medium).orElse(null);
    Picture picture = new Picture(result.path, component, quantity, plane(), medium);
    write(picture, output, overwrite, hadoop, console);
    if (medium == null) {
      console.warn("no interfaces or units are drawn; give --medium or --report for those");
    }
    return Main.DONE;
  }

  static void write(
      Picture picture, String path, boolean overwrite, Configuration hadoop, Console console) {
    try (Output file = Output.claimFile(path, overwrite, List.of(picture.result()), hadoop)) {
      console.step("drawing " + picture.result());
      file.write(picture.png(hadoop));
      file.publish(null);
    }
    console.print("Wrote the picture to %s", path);
  }

  private Plot.@Nullable Slice plane() {
    if (slice == null) {
      return null;
    }
    Matcher match = SLICE.matcher(slice.toLowerCase(Locale.ROOT).replace(" ", ""));
    if (!match.matches()) {
      throw new InvalidInputException("--slice is '" + slice + "'; expected a plane such as y=0.5");
    }
    return new Plot.Slice("xyz".indexOf(match.group(1)), Double.parseDouble(match.group(2)));
  }
}
