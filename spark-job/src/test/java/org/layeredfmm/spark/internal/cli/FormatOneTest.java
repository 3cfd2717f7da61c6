package org.layeredfmm.spark.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.spark.internal.input.LocalTables;
import org.layeredfmm.spark.internal.input.Samples;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/**
 * What release 0.1.0 wrote and read opens whole. The README beside the files says how they arose.
 */
class FormatOneTest {
  private static final Path FILES = Path.of("src/test/resources/format-1");

  @ParameterizedTest
  @CsvSource({
    "sources.csv, sources.csv, SOURCES, q, 36",
    "sources, sources/*.parquet, SOURCES, q, 36",
    "fields.csv, fields.csv, FIELDS, e, 36",
    "fields, fields/*.parquet, FIELDS, eh, 36",
    "board-fields, board-fields/*.parquet, FIELDS, h, 3"
  })
  void everyNumberIsAsAnotherReaderFindsIt(
      String table, String glob, TableKind kind, String vectors, int rows) throws SQLException {
    List<String> warnings = new ArrayList<>();
    RowBatch found =
        LocalTables.read(FILES.resolve(table).toString(), kind, null, Samples.CONF, warnings::add)
            .sortedById();
    assertEquals(List.of(), warnings);
    assertEquals(rows, found.size());
    assertArrayEquals(cells(glob, "id"), Arrays.stream(found.ids()).asDoubleStream().toArray());
    assertArrayEquals(cells(glob, "x"), found.x());
    assertArrayEquals(cells(glob, "y"), found.y());
    assertArrayEquals(cells(glob, "z"), found.z());
    if (kind == TableKind.FIELDS) {
      assertArrayEquals(
          cells(glob, "layer"), Arrays.stream(found.layers()).asDoubleStream().toArray());
    }
    assertArrayEquals(vector(glob, vectors.replace("h", "")), found.electric());
    assertArrayEquals(vector(glob, vectors.replaceAll("[qe]", "")), found.magnetic());
  }

  @ParameterizedTest
  @CsvSource({
    "--medium @paper-3.conf --sources @sources --result @fields, 1e-6",
    "--medium @paper-3.conf --sources @sources.csv --result @fields.csv --report @report.json, 1e-4",
    "--medium @board.conf --sources @board-sources.csv --result @board-fields, 1e-8"
  })
  void verifyPassesAtTheToleranceInTheReport(String options, String tolerance) {
    String out = Outcome.of(FILES, "verify --engine core " + options).assertDone().out();
    assertTrue(out.contains("PASSED") && out.contains("tolerance " + tolerance), out);
  }

  private static double[] vector(String glob, String letter) throws SQLException {
    return letter.isEmpty()
        ? new double[0]
        : cells(glob, "?x_re, ?x_im, ?y_re, ?y_im, ?z_re, ?z_im".replace("?", letter));
  }

  private static double[] cells(String glob, String columns) throws SQLException {
    String text =
        Samples.duckDb(
            "SELECT string_agg(concat_ws(',', %s) ORDER BY id) FROM '%s/%s'"
                .formatted(columns, FILES, glob));
    return Arrays.stream(text.split(",")).mapToDouble(Double::parseDouble).toArray();
  }
}
