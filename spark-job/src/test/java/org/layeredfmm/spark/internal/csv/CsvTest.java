package org.layeredfmm.spark.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.layeredfmm.spark.internal.input.Samples.assertRefused;
import static org.layeredfmm.spark.internal.input.Samples.assertSameRows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.spark.internal.input.Samples;
import org.layeredfmm.spark.internal.storage.TextFiles;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.text.Text;

public class CsvTest {
  private static final String ROWS = "1.5,-2,0.25,3\n0.125,4e-3,-0.05,-1000\n";
  private static final String CLEAN = "x,y,z,qz\n" + ROWS;
  private static final RowBatch EXPECTED =
      new RowBatch(
          new long[] {0, 1},
          new double[] {1.5, 0.125},
          new double[] {-2, 0.004},
          new double[] {0.25, -0.05},
          new int[] {0, 1},
          new double[] {0, 0, 0, 0, 3, 0, 0, 0, 0, 0, -1000, 0},
          new double[0]);

  private Path folder = Path.of("");

  @BeforeEach
  void useFolder(@TempDir Path temporary) {
    folder = temporary;
  }

  public static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN + "\u001a",
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n,,,\n  \n"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "\t\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "\u00a0,"),
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t").replace(".", ","),
        CLEAN.replace(",", " ").replace(".", ","),
        CLEAN.replace(",", "   ").replace("\n", " \n  "),
        CLEAN.replace("-", "−"),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace(".", ","),
        CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace(",", " "),
        CLEAN.toUpperCase(Locale.ROOT),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "# x y z qz\n" + ROWS.replace(",", " "),
        "# x y z qz\n" + ROWS,
        "#x,y,z,qz_re\n" + ROWS,
        "X,Y,Z,Qz Re\n" + ROWS,
        "x,y,z,qz,note\n" + ROWS.replace("\n", ",a\0b\n"),
        "\"# x\",y,z,qz\n" + ROWS,
        "% x\ty\tz\tqz\n" + ROWS.replace(",", "  "),
        "Survey 12, \"north, 2024-01-02\n\n" + CLEAN,
        "Run 1 2 3 of 4\n" + CLEAN,
        "# positions x y z in metres\nmade today\n2\n" + CLEAN,
        "x,y,z,qz\n# x y z in metres\n#9,9,9,9\n" + ROWS + "# end\n",
        "x,y,z,qz\n1.5,-2,0.25,3\n\ufeffx,y,z,qz\n0.125,4e-3,-0.05,-1000\n",
        ",x,y,z,qz\n0,1.5,-2,0.25,3\n1,0.125,4e-3,-0.05,-1000\n",
        "x y z qz\n1.5D+00 -2. +.25 0.3d1 ! first\n0.125Q0 0.4-002 -5.E-2 -0.1+004\n",
        "id,x,y,z,qz\n0.000e+00,1.5,-2,0.25,3\n1.0,0.125,4e-3,-0.05,-1000\n",
        "qz,note,z,y,x\n3,\"a, \"\"b\"\"\nc\",0.25,-2,1.5\n-1000,5\" pipe,-0.05,4e-3,0.125\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void eachSpellingGivesTheCleanRows(String text) throws IOException {
    assertSameRows(EXPECTED, Samples.read(file(text)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16LE",
        "UTF-16BE",
        "UTF-32LE",
        "UTF-32BE",
        "windows-1252",
        "IBM437",
        "Shift_JIS"
      })
  void eachEncodingGivesTheCleanRows(String encoding) throws IOException {
    String text = "Dipoles at 20 °C\n" + CLEAN;
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
      byte[] bytes = (mark + text).getBytes(encoding);
      assertSameRows(EXPECTED, Samples.read(Files.write(folder.resolve("a.csv"), bytes)));
      assertSameRows(
          EXPECTED, Samples.read(Files.write(folder.resolve("a.gz"), Samples.gzip(bytes))));
      if (encoding.matches("UTF.*|windows.*")) {
        assertEquals(text, Text.decode(bytes));
      }
    }
  }

  static Stream<Arguments> faults() {
    String header = "id,x,y,z,qz\n5,0,0,1,1\n";
    return Stream.of(
        arguments(header + "6,0,NaN,1,1", "line 3 (id 6): y is 'NaN'; expected a finite number"),
        arguments(header + "6,0,0,1,-inf", "line 3 (id 6): qz is '-inf'; expected a finite"),
        arguments(header + "6,1e999,0,1,1", "x is Infinity; expected a finite"),
        arguments(header + "\n\n6,0,,1,1", "line 5 (id 6): y is empty"),
        arguments(header + "6,0,0,1,", "qz is empty"),
        arguments(header + "6,1f,0,1,1", "x is '1f'"),
        arguments(header + "6,0x1p3,0,1,1", "x is '0x1p3'"),
        arguments(header + "6,2024-001,0,1,1", "x is '2024-001'"),
        arguments(header + "6,0,(1+2j),1,1", "y is '(1+2j)'; expected a finite number"),
        arguments("x,y,z,qz_re\n0,0,1,1+2i", "a complex cell needs a column such as qz"),
        arguments("x,y,z,qz,qz_im\n0,0,1,1+2i,3", "a complex cell needs a column such as qz"),
        arguments(header + "6,0,0,1,(1.5)", "qz is '(1.5)'"),
        arguments(header + "6,0,0,1,(nan+1j)", "qz is '(nan+1j)'"),
        arguments(header + "6,0,0,1,1+1e999j", "qz is Infinity"),
        arguments(header + "6,0,0,1,2i+1", "qz is '2i+1'"),
        arguments("x y z qz\n0 0 1 1 + 2i", "found 6 cells"),
        arguments("x,y,z,qz_mag,qz_phase\n0,0,1,1,90", "write qz_re = magnitude * cos(phase)"),
        arguments("x,y,z,mx,Mx Phase (deg)\n0,0,1,1,90", "mx_im = magnitude * sin(phase)"),
        arguments(header + "6,\"1,234.5\",0,1,1", "without thousands separators"),
        arguments(header + "6,0,5,0,1,1", "line 3: found 6 cells"),
        arguments(header + "6,0,1", "line 3: found 3 cells"),
        arguments(header + "6.5,0,0,1,1", "line 3: id is '6.5'; expected a whole number"),
        arguments(header + "9223372036854775808,0,0,1,1", "expected a whole number"),
        arguments(header + "1e999999999,0,0,1,1", "expected a whole number"),
        arguments(header + "1.23457E+17,0,0,1,1", "may have been rounded"),
        arguments(header + "4,0,0,1,1\n5,0,0,1,1", "line 4: id 5 is repeated"),
        arguments(header + "6,0,0,-0.2,1", "line 3 (id 6): z = -0.2 lies inside the perfect"),
        arguments(header + "6,0,0,-0.10000000149011612,1", "within rounding of the interface"),
        arguments(
            "x,y,z,qz,layer\n0,0,1,1,1", "line 2: layer 1 contradicts z = 1.0; expected layer 0"),
        arguments("x,y,z,qz,layer\n0,0,1,1,-1", "layer is -1; expected a layer from 0"),
        arguments("x,y,z,qz\n#N/A,0,1,1", "line 2: x is '#N/A'"),
        arguments("name,x,y,z,qz\n#1,0,0,1,1", "may be a label or start a comment"),
        arguments("x,y,z,qz\nm,m,m,Am\n0,0,1,1", "line 2: x is 'm'"),
        arguments("x,y,z,qz,n\n0,0,1,1,\"a\n0,0,2,1,b\n", "line 2: a quote is not closed"),
        arguments("x,y,z,qz,n\n0,0,1,1,\"a\nb\"\n0,0,?,1,c\n", "line 4: z is '?'"),
        arguments("x;y;z;qz\n1,5;0;1;1\n1.250;0;1;1", "expected ',' as the decimal mark"),
        arguments("x;y;z;qz\n1.250;0;1;1", "'1.250' may be a decimal fraction or thousands"),
        arguments("x\ty\tz\tqz\n1,250\t0\t1\t1", "'1,250' may be a decimal fraction or thousands"),
        arguments("x y z qz n\n0 0 1 1 a\n0 1 1 \n", "line 3: found 3 cells"),
        arguments(
            "x,y,height,qz\n0,0,1,1",
            "no column z; expected x, y and z, found 'x', 'y', 'height', 'qz'"),
        arguments("x (m), y (m), z (m), qz\n0,0,1,1", "found 'x (m)', 'y (m)', 'z (m)', 'qz'"),
        arguments("x,y,z,charge\n0,0,1,1", "no moment column"),
        arguments("x,y,z,qz,QZ_RE\n0,0,1,1,1", "'qz' and 'QZ_RE' both stand for qz_re"),
        arguments(ROWS, "line 1 holds numbers, with no header above"),
        arguments(ROWS + CLEAN, "line 1 holds numbers, with no header above"),
        arguments("", "the file is empty"),
        arguments("PK\3\4zip", "spreadsheet or a zip archive"),
        arguments("\u0089HDF\r\n\32\n\0\0\0\0\0", "binary file"),
        arguments("x".repeat(2_000_000), "line 1 is longer"),
        arguments(
            CLEAN + "1".repeat(100_000), "line 4: a quote is not closed, or the row is too large"),
        arguments(CLEAN + "1,".repeat(5000), "the row is too large"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void eachFaultIsNamed(String text, String phrase) throws IOException {
    Path file = file(text);
    assertRefused(() -> Samples.read(file), file.toString(), phrase);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "qx_img", "qxim", "Im(qx)", "q_x", "qx_i", "qy_rr", "qz_in", "gx_re", "xq", "qxx",
        "qx (Am)", "mx_r", "m_z", "my_img"
      })
  void misspeltMomentIsNotTakenAsZero(String name) throws IOException {
    Path file = file("x,y,z,qz," + name + "\n0,0,1,1,1\n");
    assertRefused(() -> Samples.read(file), "'" + name + "' looks like a misspelt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mass", "max", "my_label", "my_id", "quality", "nx", "time", "layers"})
  void otherColumnIsIgnoredWithWarning(String name) throws IOException {
    Path file = file("x,y,z,qz," + name + "\n0,0,1,1,1\n");
    assertEquals(List.of(file + ": ignoring the columns '" + name + "'"), Samples.warnings(file));
  }

  @Test
  void layerColumnChoosesTheSideOfAnInterface() throws IOException {
    Path file = file("x,y,z,mx,layer\n0,0,0,1,0\n0,0,0,1,1\n0,0,-0.1,1,1\n");
    assertArrayEquals(new int[] {0, 1, 1}, Samples.read(file).layers());
    assertFalse(Samples.read(file).moments().hasElectric());
    assertEquals(List.of(), Samples.warnings(file));
  }

  @Test
  void pointWithinRoundingOfAnInterfaceGivesWarning() throws IOException {
    double noise = 0.1 + 0.2 - 0.3;
    double asFloat = Math.nextUp(-0.1f);
    Path file = file("x,y,z,qz\n1,1,1e-9,1\n1,1,%s,1\n1,1,%s,1\n".formatted(noise, asFloat));
    String warning = String.join("|", Samples.warnings(file));
    assertTrue(warning.contains("line 3: z = " + noise + " is within rounding"), warning);
    assertTrue(warning.contains("points like this: 2"), warning);
  }

  @Test
  void headerAloneIsAnEmptyTable() throws IOException {
    Path file = file("x,y,z,qz\n");
    assertEquals(0, Samples.read(file).moments().size());
    assertEquals(
        List.of(file + ": the table has no rows, so every field is zero"), Samples.warnings(file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,z,qz\n1,2,3,(1.5-0.002j)\n1,2,3,2j\n1,2,3,(-0+1j)\n", // pandas
        """
        # x y z qz
         (1.0e+00+0.0e+00j)  (2.0e+00+0.0e+00j)  (3.0e+00-0.0e+00j)  (1.5e+00-2.0e-03j)
         (1e+00+0e+00j)  (2e+00+0e+00j)  (3e+00+0e+00j)  (0e+00+2e+00j)
         (1e+00+0e+00j)  (2e+00+0e+00j)  (3e+00+0e+00j)  (-0e+00+1e+00j)
        """, // numpy.savetxt
        "# x y z qz\n(1+0j),(2+0j),(3+0j),(1.5+-2e-3j)\n1,2,3,(0+2j)\n1,2,3,(-0+1j)\n",
        "x,y,z,qz\n1+0i,2+0i,3+0i,1.5-0.002i\n1,2,3,0+2i\n1,2,3,-0+1i\n", // MATLAB, R
        "x\ty\tz\tqz\n1\t2\t3\t1.5 - 0.002im\n1\t2\t3\t0.0 + 2.0im\n1\t2\t3\t-0.0 + 1.0im\n", // Julia
        "x;y;z;qz\n1;2;3;1,5-0,002i\n1;2;3;2i\n1;2;3;-0+i\n", // a spreadsheet
        "x,y,z,qz_real,Qz Imag\n1,2,3,1.5,-0.002\n1,2,3,0,2\n1,2,3,-0,1\n",
        "x,y,z,qz_real,qz_re,qz_im,qz_mag\n1,2,3,9,1.5,-0.002,9\n1,2,3,9,0,2,9\n1,2,3,9,-0,1,9\n"
      })
  void eachSpellingOfComplexMomentsIsRead(String text) throws IOException {
    RowBatch table = Samples.read(file(text));
    assertArrayEquals(new double[] {3, 3, 3}, table.z());
    assertArrayEquals(
        new double[] {0, 0, 0, 0, 1.5, -0.002, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, -0.0, 1},
        table.electric());
  }

  @Test
  void unnamedIndexGivesWarningUnlessItCountsTheRows() throws IOException {
    assertEquals(List.of(), Samples.warnings(file(",x,y,z,qz\n0,0,0,1,1\n1,0,0,1,1\n")));
    assertEquals(List.of(), Samples.warnings(file(",id,x,y,z,qz\n7,1,0,0,1,1\n")));
    String warning = Samples.warnings(file(",x,y,z,qz\n0,0,0,1,1\n5,0,0,1,1\n")).get(0);
    assertTrue(warning.contains("its index has no name, so the rows are numbered from 0"), warning);
  }

  @Test
  void truncatedGzipIsRefused() throws IOException {
    for (int copies : new int[] {1, 10_000}) {
      byte[] whole = Samples.gzip((CLEAN + ROWS.repeat(copies)).getBytes(UTF_8));
      Path file = Files.write(folder.resolve("a.gz"), Arrays.copyOf(whole, whole.length - 12));
      assertRefused(() -> Samples.read(file), "cut short");
    }
  }

  @Test
  void rowsAreNumberedThroughTheFilesInOrderOfName() throws IOException {
    Files.writeString(folder.resolve("b.csv"), "x;y;z;my\n2;0;1;7\n");
    Files.writeString(folder.resolve("a.csv"), "x,y,z,qx\n0,0,1,5\n1,0,1,6\n");
    Files.writeString(folder.resolve("_notes"), "not a table");
    Files.writeString(Files.createDirectory(folder.resolve(".draft")).resolve("a.csv"), CLEAN);
    assertRefused(() -> Samples.read(folder + "/*/*.csv"), "no such file");
    for (Object path : List.of(folder, folder + "/*.csv", folder + "/*")) {
      RowBatch table = Samples.read(path);
      assertArrayEquals(new long[] {0, 1, 2}, table.ids());
      assertArrayEquals(new double[] {0, 1, 2}, table.x());
      assertEquals(6, table.moments().electric(1, 0));
      assertEquals(0, table.moments().electric(2, 0));
      assertEquals(7, table.moments().magnetic(2, 2));
    }
    Files.writeString(folder.resolve("c.csv"), "id,x,y,z,qx\n0,0,0,1,5\n");
    assertRefused(() -> Samples.read(folder), "c.csv has a column id and", "a.csv has none");
  }

  @ParameterizedTest
  @ValueSource(strings = {"with space.csv", "run[1].csv", "12:30.csv", "50%20.csv", "_a#b?.csv"})
  void anyFileNameIsTakenLiterally(String name) throws IOException {
    assertSameRows(EXPECTED, Samples.read(Files.writeString(folder.resolve(name), CLEAN)));
  }

  @Test
  void missingInputIsRefused() {
    assertRefused(() -> Samples.read(folder + "/a.csv"), "a.csv: no such file");
    assertRefused(() -> Samples.read(folder + "/*.csv"), "no such file");
    assertRefused(() -> Samples.read(folder + "/[a"), "Illegal file pattern");
    assertRefused(() -> Samples.read(folder), "the folder is empty");
    assertRefused(() -> Samples.read(""), "is not a path");
    assertRefused(() -> Samples.read("nowhere:///a"), "no file system is known");
  }

  @Test
  void smallTextIsBoundedAlsoWhenPacked() throws IOException {
    Path bomb = Files.write(folder.resolve("a"), Samples.gzip(" ".repeat(1 << 20).getBytes(UTF_8)));
    assertRefused(() -> TextFiles.read(bomb.toString(), Samples.CONF, 10_000), "too large");
    assertEquals("a\nb\n", TextFiles.read(file("a\r\nb\r").toString(), Samples.CONF, 10));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("sources.csv"), text);
  }
}
