package org.layeredfmm.spark.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.config.Report;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.CoreEngine;
import org.layeredfmm.spark.internal.input.LocalTables;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.plot.Plot;
import org.layeredfmm.spark.internal.plot.Quantity;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.work.MediumSource;
import org.layeredfmm.spark.internal.work.PatternPicture;
import org.layeredfmm.spark.internal.work.Picture;
import org.layeredfmm.spark.internal.work.StoredReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "plot",
    description =
        "Draws a result as a PNG: a colour map of a plane, or a curve along a line. Of points that"
            + " fill a volume it shows those nearest to a plane. Of a far field it shows a cut or a half-space.",
    footer = {
      "  submit/fmm plot --result plane --output field.png",
      "  submit/fmm plot --result plane.csv --medium conf/silver-film.conf \\",
      "      --component Ez --quantity real --output ez.png",
      "  submit/fmm plot --result pattern.csv --slice lower --output pattern.png"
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
      description =
          "E, Ex, Ey, Ez, H, Hx, Hy or Hz. Default: E, or H if there is no E. Of a far field: F, Ftheta or Fphi.")
  private @Nullable String component;

  @Option(
      names = "--quantity",
      paramLabel = "NAME",
      description = "magnitude (default), real, imaginary or phase.")
  private Quantity quantity = Quantity.MAGNITUDE;

  @Option(
      names = "--slice",
      paramLabel = "AXIS=VALUE",
      description =
          "The plane through a volume. Default: the middle in y. Of a far field: phi=ANGLE, theta=ANGLE, upper or lower.")
  private @Nullable String slice;

  @Option(
      names = "--medium",
      paramLabel = "FILE",
      description = "Gives the interfaces and units. Default: the report's medium.")
  private @Nullable String mediumFile;

  @Option(
      names = "--sources",
      paramLabel = "PATH",
      description =
          "A table of at most "
              + Picture.MOST_MARKS
              + " positions to mark. Default: the report's sources, if it had so few.")
  private @Nullable String sources;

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
    Optional<Report> report = StoredReport.of(result.path, result.report, hadoop);
    Medium medium =
        mediumFile != null
            ? new MediumSource(mediumFile, null).read(() -> hadoop)
            : report.map(Report::medium).orElse(null);
    if (LocalTables.looksLike(result.path, TableKind.FAR_FIELDS, hadoop)) {
      PatternPicture pattern = new PatternPicture(result.path, component, quantity, slice, medium);
      write(result.path, pattern::png, output, overwrite, hadoop, console);
      return Main.DONE;
    }
    List<double[]> marks =
        sources != null ? marks(sources, hadoop) : report.map(Report::sources).orElse(List.of());
    Picture picture = new Picture(result.path, component, quantity, plane(), medium, marks);
    write(result.path, picture::png, output, overwrite, hadoop, console);
    if (medium == null) {
      console.warn("no interfaces or units are drawn; give --medium or --report for those");
    }
    return Main.DONE;
  }

  private List<double[]> marks(String path, Configuration hadoop) {
    List<double[]> marks = new ArrayList<>();
    LocalTables.scan(
        path,
        TableKind.TARGETS,
        null,
        hadoop,
        warning -> {},
        rows -> {
          marks.addAll(Picture.positions(rows));
          if (marks.size() > Picture.MOST_MARKS) {
            throw new InvalidInputException(
                "%s has more than %s rows; so many marks would hide the field"
                    .formatted(path, Picture.MOST_MARKS));
          }
        });
    return marks;
  }

  static void write(
      String result,
      Function<Configuration, byte[]> png,
      String path,
      boolean overwrite,
      Configuration hadoop,
      Console console) {
    try (Output file = Output.claimFile(path, overwrite, List.of(result), hadoop)) {
      console.step("drawing " + result);
      file.write(png.apply(hadoop));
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
