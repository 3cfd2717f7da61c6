package org.layeredfmm.spark.internal.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.layeredfmm.spark.internal.input.Samples.assertRefused;
import static org.layeredfmm.spark.internal.input.Samples.assertSameRows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.spark.internal.input.Samples;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;

class OutputTest {
  private static final TableSchema SCHEMA = TableSchema.fields(FieldSet.BOTH);
  private static final RowBatch FIRST = Samples.random(20_000, 1);
  private static final RowBatch SECOND = Samples.random(3, 2);

  @Test
  void csvIsInOrderOfIdAndEqualsParquetToAnotherReader(@TempDir Path folder) throws Exception {
    publish(folder.resolve("f.csv"), FIRST, false);
    publish(folder.resolve("f"), FIRST, false);
    assertEquals(List.of("f", "f.csv"), Samples.names(folder));
    assertEquals(
        List.of("_SUCCESS", "_report.json", "part-00000.parquet"),
        Samples.names(folder.resolve("f")));
    assertEquals("{}", Files.readString(folder.resolve("f/_report.json")));
    assertEquals(
        "id,x,y,z,layer,ex_re,ex_im,ey_re,ey_im,ez_re,ez_im,hx_re,hx_im,hy_re,hy_im,hz_re,hz_im",
        Files.readAllLines(folder.resolve("f.csv")).get(0));
    RowBatch csv = Samples.read(folder.resolve("f.csv"), TableKind.FIELDS);
    assertArrayEquals(Arrays.stream(FIRST.ids()).sorted().toArray(), csv.ids());
    assertSameRows(FIRST.sortedById(), csv);
    assertSameRows(FIRST, Samples.read(folder.resolve("f"), TableKind.FIELDS));
    assertEquals(
        "20000",
        Samples.duckDb(
            "SELECT count(*) FROM (FROM '%s/f.csv' INTERSECT FROM '%s/f/*.parquet')"
                .formatted(folder, folder)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fields", "fields.csv", "new/a b:c%20[1]", "new/a b:c%20[1].CSV"})
  void earlierResultStaysUntilAnotherIsPublished(String name, @TempDir Path folder)
      throws IOException {
    Path path = folder.resolve(name);
    RowBatch earlier = Samples.random(5, 3).sortedById();
    publish(path, earlier, false);
    assertRefused(() -> claim(path, false), "already exists", "--overwrite");
    try (Output abandoned = claim(path, true)) {
      abandoned.write(SCHEMA, SECOND);
      assertSameRows(earlier, Samples.read(path, TableKind.FIELDS));
    }
    assertSameRows(earlier, Samples.read(path, TableKind.FIELDS));
    publish(path, SECOND.sortedById(), true);
    assertSameRows(SECOND.sortedById(), Samples.read(path, TableKind.FIELDS));
    assertEquals(List.of(path.getFileName().toString()), Samples.names(path.getParent()));
  }

  @Test
  void parquetHasRowGroupsWithTrueRanges(@TempDir Path folder) throws Exception {
    RowBatch large = RowBatch.allocate(300_000, true, true);
    Arrays.setAll(large.ids(), i -> i);
    Arrays.setAll(large.x(), i -> -i);
    publish(folder.resolve("f"), large, false);
    assertSameRows(large, Samples.read(folder.resolve("f"), TableKind.FIELDS));
    assertEquals(
        "262143 -262143.0,299999 -299999.0",
        Samples.duckDb(
            """
            WITH m AS (FROM parquet_metadata('%s/f/*.parquet'))
            SELECT string_agg(a.stats_max_value || ' ' || b.stats_min_value ORDER BY row_group_id)
            FROM m a JOIN m b USING (row_group_id) WHERE a.column_id = 0 AND b.column_id = 1
            """
                .formatted(folder)));
  }

  @Test
  void failedRenameRestoresTheEarlierResult(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("fields");
    publish(path, SECOND, false);
    try (Output neverWritten = claim(path, true)) {
      assertThrows(UncheckedIOException.class, () -> neverWritten.publish(null));
    }
    assertSameRows(SECOND, Samples.read(path, TableKind.FIELDS));
    assertEquals(List.of("fields"), Samples.names(folder));
  }

  @Test
  void resultThatAppearsDuringTheRunIsKept(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("fields.csv");
    try (Output late = claim(path, false)) {
      late.write(SCHEMA, SECOND);
      Files.writeString(path, "theirs");
      assertRefused(() -> late.publish(null), "already exists");
    }
    assertEquals("theirs", Files.readString(path));
    assertEquals(List.of("fields.csv"), Samples.names(folder));
  }

  @Test
  void nameThatPromisesAnotherFormatGivesWarning(@TempDir Path folder) {
    for (String name :
        List.of("out.csv.gz", "out.TXT", "out.h5", "out.csv", "out.parquet", "out", "f2.4")) {
      try (Output output = claim(folder.resolve(name), false)) {
        assertEquals(
            name.matches(".*(gz|TXT|h5)"),
            output.warnings().toString().contains("a folder of Parquet files"),
            name);
      }
    }
  }

  @Test
  void claimWritesNothing(@TempDir Path folder) throws IOException {
    claim(folder.resolve("a/b/fields"), false).close();
    assertEquals(List.of(), Samples.names(folder));
  }

  @Test
  void outputThatTouchesAnInputIsRefused(@TempDir Path folder) throws IOException {
    Path data = Files.createDirectory(folder.resolve("data"));
    Path file = Files.writeString(data.resolve("s.csv"), "x");
    Path link = Files.createSymbolicLink(folder.resolve("link"), data);
    Path links = Files.createDirectory(folder.resolve("links"));
    Files.createSymbolicLink(links.resolve("s.csv"), file);
    assertRefused(() -> claim(file, true, file), "is the input");
    assertRefused(
        () -> claim(data.resolve("../data/./s.csv"), true, "file:" + file), "is the input");
    assertRefused(() -> claim(link.resolve("s.csv"), true, file), "is the input");
    assertRefused(() -> claim(file, true, data + "/*.csv"), "is the input");
    assertRefused(() -> claim(file, true, links), "is the input");
    assertRefused(() -> claim(folder, true, file), "holds the input");
    assertRefused(() -> claim(link.resolve("new/out"), true, data), "lies inside the input");
    assertRefused(() -> claim(data.resolve("out"), true, folder + "/d*"), "lies inside the input");
    claim(folder.resolve("data2"), true, data).close();
  }

  @Test
  void overwriteRemovesOnlyResults(@TempDir Path folder) throws IOException {
    Path thesis = Files.writeString(folder.resolve("thesis.tex"), "x");
    assertRefused(() -> claim(folder, true), "holds 'thesis.tex', which is no part of a result");
    assertRefused(() -> claim(Files.createDirectory(folder.resolve("a.csv")), true), "is a folder");
    assertRefused(() -> claim(thesis.resolve("out"), true), "a file, not a folder");
  }

  private static Output claim(Path path, boolean overwrite, Object... inputs) {
    return Output.claim(
        path.toString(),
        overwrite,
        Arrays.stream(inputs).map(Object::toString).toList(),
        Samples.CONF);
  }

  private static void publish(Path path, RowBatch table, boolean overwrite) {
    try (Output output = claim(path, overwrite)) {
      output.write(SCHEMA, table);
      output.publish("{}");
    }
  }
}
