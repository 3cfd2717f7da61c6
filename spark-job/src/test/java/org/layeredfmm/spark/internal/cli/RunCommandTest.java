package org.layeredfmm.spark.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.spark.internal.config.MediumFile;
import org.layeredfmm.spark.internal.input.LocalTables;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

class RunCommandTest {
  private static final String RUN =
      "run --engine core --medium @medium.conf --sources @dipole.csv ";

  @TempDir Path folder;

  @BeforeEach
  void writeADipoleOverAGroundPlane() throws IOException {
    Files.writeString(
        folder.resolve("medium.conf"),
        "units = normalized, omega = 2, interfaces = [0], layers = [{name = air}, {pec = true}]");
    Files.writeString(folder.resolve("dipole.csv"), "x,y,z,qz\n0,0,1,1\n");
  }

  @ParameterizedTest
  @CsvSource({"total,fmm,1,1", "free,fmm,1,0", "reaction,fmm,0,1", "total,direct,1,1"})
  void theFieldOnTheAxisIsThatOfTheDipoleAndItsImage(
      String part, String method, double dipole, double image) {
    run(RUN + "--grid x=0,y=0,z=2:4:3 --output @f.csv --part " + part + " --method " + method)
        .assertDone();
    RowBatch fields = fields("f.csv");
    assertArrayEquals(new double[] {2, 3, 4}, fields.z());
    for (int row = 0; row < 3; row++) {
      Complex exact = onAxis(row + 1).times(dipole).plus(onAxis(row + 3).times(image));
      Complex found = new Complex(fields.electric()[6 * row + 4], fields.electric()[6 * row + 5]);
      assertEquals(0, found.minus(exact).abs(), 1e-6 * exact.abs());
    }
  }

  @Test
  void theReportAndTheSummaryDescribeTheRun() throws IOException {
    Files.writeString(folder.resolve("targets.csv"), "id,x,y,z\n9,1,0,0\n4,0,1,2\n");
    Outcome outcome =
        run(RUN
                + "--targets @targets.csv --fields E,H --tolerance 1e-4 --output @f --report @r.json")
            .assertDone();
    assertTrue(
        outcome.out().matches("(?s).*0 +1 +2 +air.*FMM to 1e-4.*Wrote the fields to .*"),
        outcome.out());
    assertEquals(12, fields("f").magnetic().length);

    String json = Files.readString(folder.resolve("r.json"));
    assertEquals(json, Files.readString(folder.resolve("f/_report.json")));
    Config report =
        ConfigFactory.parseString(json, ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON));
    assertEquals(1, report.getInt("format_version"));
    assertEquals("vector", report.getString("kernel"));
    assertEquals("core", report.getString("settings.engine"));
    assertEquals("E,H", report.getString("settings.fields"));
    assertEquals(1e-4, report.getDouble("settings.tolerance"));
    assertEquals(List.of(2, 0), report.getIntList("counts.targets_by_layer"));
    assertTrue(report.getDouble("seconds.total") >= report.getDouble("seconds.solve"));
    assertFalse(report.getObject("seconds.components").isEmpty());
  }

  @Test
  void anEarlierResultIsReplacedOnlyWhenAsked() throws IOException {
    Path earlier = Files.writeString(folder.resolve("f.csv"), "earlier");
    run(RUN + "--output @f.csv").assertRefused("--overwrite");
    assertEquals("earlier", Files.readString(earlier));
    run(RUN + "--output @f.csv --overwrite").assertDone();
    assertEquals(1, fields("f.csv").size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --output @f.csv --tolerance 1e-15            | from 1e-10 to 1e-2
          --output @f.csv --tolerance tight            | --tolerance
          --output @f.csv --tolerance 1e-3 --order 5   | one of them at most
          --output @f.csv --order 0                    | order is 0
          --output @f.csv --threads 0                  | threads is 0
          --output @f.csv --fields B                   | expected E, H or E,H
          --output @f.csv --part scattered             | --part
          --output @f.csv --tolerence 1e-3             | --tolerance
          --output @f.csv --master local               | before the jar
          --output @f.csv --targets @none.csv          | none.csv
          --output @f.csv --targets @dipole.csv --grid x=0,y=0,z=1 | one of them at most
          --output @f.csv --grid x=0,y=0,z=-1:1:3      | inside the perfect conductor
          --output @f.csv --grid x=0,z=1               | expected x, y and z
          --output @f.csv --grid x=0,y=0,z=0:0.1:1     | a count of 2 or more
          --output @f.csv --grid x=0,y=0,z=0:0.1:1.5   | FROM:TO:COUNT
          --output @f.csv --grid x=0:1:9999,y=0:1:9999,z=0:1:999 | too many for a heap
          --output @f.csv --report @f.csv              | overlap
          --output @f --report @f/r.json               | overlap
          --output @f.csv --report @medium.conf --overwrite | is the input
          --output @dipole.csv --overwrite             | is the input
          --overwrite                                  | --output
          """)
  void badArgumentsAreRefusedAndNothingIsWritten(String arguments, String expected)
      throws IOException {
    run(RUN + arguments).assertRefused(expected);
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(
          List.of("dipole.csv", "medium.conf"),
          files.map(file -> file.getFileName().toString()).sorted().toList());
    }
  }

  @Test
  void aShippedMediumStandsInForTheFile() throws IOException {
    Path medium = folder.resolve("medium.conf");
    String shipped = Base64.getEncoder().encodeToString(Files.readAllBytes(medium));
    Files.delete(medium);
    run(RUN + "--output @f.csv").assertRefused("medium.conf: no such file");
    run(RUN + "--output @f.csv --medium-base64 " + shipped).assertDone();
    String oversized = Base64.getEncoder().encodeToString(new byte[MediumFile.MAX_BYTES + 1]);
    run(RUN + "--output @g.csv --medium-base64 " + oversized)
        .assertRefused("larger than the limit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "generate", "verify", "plot", "demo"})
  void everyCommandHasHelpWithExamples(String command) {
    String help = run(command + " --help").assertDone().out();
    assertTrue(help.contains("Examples:") && help.contains("  submit/fmm " + command), help);
    assertTrue(run("--help").assertDone().out().contains("  " + command + " "));
  }

  @Test
  void theVersionIsPrintedAndAnUnknownCommandIsRefused() {
    assertTrue(run("--version").assertDone().out().startsWith("layered-fmm "));
    run("verfy").assertRefused("verify");
  }

  /** Ez = iωμ · e^(ikr)/(4πr) · (2/(kr)² − 2i/(kr)) on the axis of a unit dipole, for k = ω = 2. */
  private static Complex onAxis(double r) {
    double kr = 2 * r;
    return new Complex(0, kr)
        .exp()
        .times(new Complex(2 / (kr * kr), -2 / kr))
        .timesI()
        .times(2 / (4 * Math.PI * r));
  }

  private RowBatch fields(String name) {
    return LocalTables.read(
        folder.resolve(name).toString(),
        TableKind.FIELDS,
        null,
        new Configuration(),
        warning -> {});
  }

  private Outcome run(String line) {
    return Outcome.of(folder, line);
  }
}
