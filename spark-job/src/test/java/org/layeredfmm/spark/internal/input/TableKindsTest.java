package org.layeredfmm.spark.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.spark.internal.input.Samples.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;

/** The tables of scattering: particles, directions, far fields and moments. */
class TableKindsTest {
  private static final double NAN = Double.NaN;

  @TempDir Path folder;

  @Test
  void particlesHaveEitherMaterial() throws IOException {
    Files.writeString(
        folder.resolve("a.csv"), "x,y,z,volume,epsilon\n0,0,1,2,(-9+1j)\n0,0,-0.05,3,4\n");
    Files.writeString(folder.resolve("b.csv"), "x,y,z,alpha_re\n0,0,1,5\n");
    RowBatch table = Samples.read(folder, TableKind.PARTICLES);
    assertArrayEquals(
        new double[] {2, -9, 1, NAN, NAN, 3, 4, 0, NAN, NAN, NAN, NAN, NAN, 5, 0}, table.values());
    assertArrayEquals(new int[] {0, 1, 0}, table.layers());
    assertEquals(
        5, table.select(new int[] {2}).value(0, TableKind.PARTICLES.valueIndex("alpha_re")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"theta,phi\n10,20\n180,-5\n", "Cut 1\n# phi theta\n20 10\n-5 180\n"})
  void directionsNeedNoPosition(String text) throws IOException {
    assertTwoRows(new double[] {10, 20, 180, -5}, Samples.read(file(text), TableKind.DIRECTIONS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      PARTICLES | x,y,z,epsilon/0,0,1,2 | no column volume
      PARTICLES | x,y,z,volume/0,0,1,2 | no column epsilon_re
      PARTICLES | x,y,z,volume,epsilon,alpha/0,0,1,1,2,3 | both epsilon and alpha
      PARTICLES | x,y,z,volume,epsilon/0,0,1,0,2 | line 2: volume is 0.0; expected a positive
      PARTICLES | x,y,z,volume,epsilon,eps_i/0,0,1,1,2,3 | a misspelt epsilon_im
      PARTICLES | x,y,z,alpha,alpha_phase/0,0,1,1,2 | alpha_im = magnitude * sin(phase)
      DIRECTIONS | theta/10 | no column phi; expected theta and phi
      DIRECTIONS | 10,20 | expected a first line such as theta,phi
      DIRECTIONS | theta,phi/#REF!,0 | line 2: theta is
      """)
  void eachFaultIsNamed(TableKind kind, String text, String phrase) throws IOException {
    Path file = file(text.replace('/', '\n'));
    assertRefused(() -> Samples.read(file, kind), phrase);
  }

  @ParameterizedTest
  @ValueSource(strings = {"far", "far.csv"})
  void farFieldsReadBack(String name) {
    double[] values = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    write(
        name,
        new TableSchema(TableKind.FAR_FIELDS, false, false),
        RowBatch.ofValues(new long[] {0, 1}, values));
    assertTwoRows(values, Samples.read(folder.resolve(name), TableKind.FAR_FIELDS));
    for (TableKind kind : List.of(TableKind.FAR_FIELDS, TableKind.FIELDS)) {
      assertEquals(
          kind == TableKind.FAR_FIELDS,
          LocalTables.looksLike(folder + "/" + name, kind, Samples.CONF));
    }
  }

  @Test
  void momentsAreSourcesWithLayers() throws IOException {
    RowBatch below = Samples.read(file("x,y,z,layer,qx\n0,0,0,1,2\n"));
    write("q.csv", new TableSchema(TableKind.MOMENTS, true, false), below);
    Samples.assertSameRows(below, Samples.read(folder.resolve("q.csv")));
  }

  private static void assertTwoRows(double[] values, RowBatch found) {
    assertArrayEquals(new long[] {0, 1}, found.ids());
    assertArrayEquals(values, found.values());
  }

  private void write(String name, TableSchema schema, RowBatch table) {
    try (Output output =
        Output.claim(folder.resolve(name).toString(), false, List.of(), Samples.CONF)) {
      output.write(schema, table);
      output.publish(null);
    }
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), text);
  }
}
