package org.layeredfmm.spark.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.spark.internal.config.Report;

/** The commands of scattering, in normalized units with k = 2. */
class ScatterCommandTest {
  private static final String CORE = " --engine core";
  private static final String UNITS = "units = normalized, omega = 2, ";
  private static final String SCATTER =
      "scatter --particles @p.csv --output @q.csv --report @r.json";
  private static final String FAR =
      "far-field --medium @free.conf --sources @s.csv --output @f.csv";

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    write("free.conf", UNITS + "interfaces = [], layers = [{}]");
    write("mirror.conf", UNITS + "interfaces = [0], layers = [{ name = air }, { pec = true }]");
    write("s.csv", "x,y,z,qz\n0,0,0.3,1\n");
    write("p.csv", "id,x,y,z,volume,epsilon_re\n7,0,0,1,0.01,4\n9,0.3,0,1,0.01,4\n");
  }

  /** The optical theorem: the extinction is 4π/k Im F·e* in the wave's own direction. */
  @Test
  void generatedBodyScattersAsItsFarFieldSays() throws IOException {
    run(
        "generate --shape cylinder --size 0.6,0.3 --spacing 0.1 --epsilon 4+1j --overwrite --output @p.csv");
    run(SCATTER + " --medium @free.conf --plane-wave theta=60,phi=20,tm=1");
    run("far-field --medium @free.conf --sources @q.csv --angles phi=20,theta=60 --output @f.csv");
    Config report = report();
    assertEquals("id,x,y,z,layer,qx_re,qx_im,qy_re,qy_im,qz_re,qz_im", lines("q.csv").get(0));
    assertEquals("id,theta,phi,ftheta_re,ftheta_im,fphi_re,fphi_im", lines("f.csv").get(0));
    double extinction = report.getDouble("cross_sections.extinction");
    assertEquals(1, 2 * Math.PI * table("f.csv")[0][4] / extinction, 1e-6);
    assertEquals(extinction / 2, report.getDouble("power.extinguished"), 1e-15);
    assertTrue(report.getDouble("residual") <= 1e-6 && report.getInt("iterations") > 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sphere --size 0.8         | 280 | 0.268082573106329
          sphere --size 0.5         |  81 | 0.065449846949787
          cylinder --size 0.4,0.7   |  84 | 0.087964594300514
          box --size 0.2,30cm,0.5   |  30 | 0.03
          """)
  void bodyHasItsVolumeAndItsCentre(String body, int cells, double volume) throws IOException {
    run("generate --spacing 0.1 --centre 1,2,3 --epsilon 2 --output @b.csv --shape " + body);
    double[][] rows = table("b.csv");
    assertEquals(cells, rows.length);
    assertEquals(volume, Arrays.stream(rows).mapToDouble(row -> row[4]).sum(), 1e-14);
    for (int axis : new int[] {1, 2, 3}) {
      assertEquals(axis, Arrays.stream(rows).mapToDouble(row -> row[axis]).sum() / cells, 1e-14);
    }
  }

  @Test
  void singleSourceGetsPurcellFactor() throws IOException {
    write("p.csv", "x,y,z,alpha_re\n0,0,1,0\n");
    run(SCATTER + " --medium @mirror.conf --sources @s.csv");
    double x = 1.2;
    double expected = 1 + 3 * (Math.sin(x) / (x * x * x) - Math.cos(x) / (x * x));
    assertEquals(expected, report().getDouble("purcell_factor"), 1e-9);
    assertFalse(report().hasPath("cross_sections"));
  }

  @Test
  void runAddsTheStandingWaveAboveMirror() throws IOException {
    write("s.csv", "x,y,z,qz\n0,0,0.3,0\n");
    run(
        "run --medium @mirror.conf --sources @s.csv --grid x=0,y=0,z=0.4 --fields E,H --output @e.csv"
            + " --report @r.json --plane-wave theta=180,te=1j");
    double[] expected = new double[12];
    expected[2] = 2 * Math.sin(0.8);
    expected[7] = 2 * Math.cos(0.8);
    assertArrayEquals(expected, Arrays.copyOfRange(table("e.csv")[0], 5, 17), 1e-15);
    Report stored = Report.parse(Files.readString(folder.resolve("r.json")), "r.json");
    assertEquals(new PlaneWave(180, 0, Complex.I, Complex.ZERO), stored.wave());
    assertArrayEquals(new double[] {0, 0, 0.3}, stored.sources().get(0));
  }

  @Test
  void noConvergenceLeavesNoResult() {
    Outcome outcome =
        Outcome.of(
            folder,
            SCATTER + " --medium @free.conf --plane-wave theta=30,tm=1 --max-iterations 1" + CORE);
    assertEquals(1, outcome.status());
    assertTrue(outcome.err().contains("The residual by iteration: 1: "), outcome.err());
    assertFalse(Files.exists(folder.resolve("q.csv")) || Files.exists(folder.resolve("r.json")));
  }

  /** A dipole along x sends nothing along x, so the disc is dark at its left and right edges. */
  @Test
  void patternsAreDrawnOverHalfSpaceAndAlongCuts() throws IOException {
    write("s.csv", "x,y,z,qx\n0,0,0,1\n");
    run(FAR + " --angles theta=0:180:19,phi=0:350:36");
    String plot = "plot --result @f.csv --output @f.png --overwrite";
    Outcome.of(folder, plot + " --slice lower").assertDone();
    BufferedImage disc = ImageIO.read(folder.resolve("f.png").toFile());
    assertTrue(red(disc, 390, 60) > 200 && red(disc, 120, 330) < 60);
    Outcome.of(folder, plot + " --slice phi=90 --component Fphi --quantity phase").assertDone();
    Outcome.of(folder, plot + " --slice theta=40").assertDone();
    Outcome.of(folder, plot + " --slice phi=5")
        .assertRefused("no direction of the result has phi = 5");
    Outcome.of(folder, plot + " --component Ez").assertRefused("expected F, Ftheta or Fphi");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          theta=30,te=1            |               | layer 1, which is a perfect conductor
          theta=150                |               | te = 0 and tm = 0
          te=1                     |               | found no theta
          theta=150,s=1            |               | expected theta, phi, te or tm
          theta=150+1j,te=1        |               | expected an angle
          theta=150,te=1,te=2      |               | found te twice
          theta=150,te=1           | 8,0,0,0,1,4,0 | particle 8: z = 0.0 lies on an interface
          theta=150,te=1           | 8,0,0,1,1,4,0 | particle 7 and particle 8 coincide
          theta=150,te=1           | 8,0,0,2,1,4,-1 | particle 8: epsilon has the imaginary part -1.0
          theta=150,te=1           | 8,0,0,2,0,4,0 | volume
          theta=150,te=1 --sources @s.csv |        | exactly one of --plane-wave and --sources
          """)
  void scatterRefuses(String wave, String row, String expected) throws IOException {
    write(
        "p.csv",
        "id,x,y,z,volume,epsilon_re,epsilon_im\n7,0,0,1,0.01,4,0\n" + (row == null ? "" : row));
    Outcome.of(folder, SCATTER + " --medium @mirror.conf --plane-wave " + wave + CORE)
        .assertRefused(expected);
    assertFalse(Files.exists(folder.resolve("q.csv")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          far-field --medium @mirror.conf --sources @s.csv --angles theta=0:180:3,phi=0 | direction 2: theta = 180.0 points into layer 1
          far-field --medium @mirror.conf --sources @s.csv --angles theta=0:90:3        | expected theta and phi
          far-field --medium @mirror.conf --sources @s.csv                              | one of --directions and --angles
          run --medium @free.conf --sources @s.csv --plane-wave theta=0,te=1 --part free | expected the total field
          generate --shape box --size 1,2 --spacing 0.1 --epsilon 2                     | expected X,Y,Z
          generate --shape sphere --size 1 --spacing 0 --epsilon 2                      | expected both above zero
          generate --shape sphere --size 1 --spacing 1e-8 --epsilon 2                   | the limits are
          generate --shape sphere --size 1 --epsilon 2                                  | a body needs
          generate --shape sphere --preset free --per-layer 3                           | or else --shape
          """)
  void theOtherCommandsRefuse(String line, String expected) {
    Outcome.of(folder, line + " --output @o.csv" + CORE).assertRefused(expected);
  }

  private void run(String line) {
    Outcome.of(folder, line + CORE).assertDone();
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private Config report() {
    return ConfigFactory.parseFile(folder.resolve("r.json").toFile());
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  private double[][] table(String name) throws IOException {
    return lines(name).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  private static int red(BufferedImage image, int x, int y) {
    return (image.getRGB(x, y) >> 16) & 0xff;
  }
}
