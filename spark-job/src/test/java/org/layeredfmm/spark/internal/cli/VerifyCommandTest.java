package org.layeredfmm.spark.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layeredfmm.internal.check.TargetSample;
import org.layeredfmm.spark.internal.generate.Preset;
import org.layeredfmm.spark.internal.generate.Rows;
import org.layeredfmm.spark.internal.table.RowBatch;

class VerifyCommandTest {
  private static final String PROBLEM = " --medium ../conf/paper-2.conf --sources @sources.csv ";
  private static final String CORE = PROBLEM + "--engine core ";

  @TempDir Path folder;

  @BeforeEach
  void generate() {
    run("generate --engine core --preset paper-2 --per-layer 40 --output @sources.csv")
        .assertDone();
  }

  @Test
  void passesARightResultAndFailsOneWithAWrongDigitInH() throws IOException {
    run("run" + CORE + "--fields E,H --output @f.csv").assertDone();
    assertTrue(run("verify" + CORE + "--result @f.csv").assertDone().out().contains("PASSED"));

    List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("f.csv")));
    String[] cells = lines.get(60).split(",", -1);
    cells[cells.length - 1] = String.valueOf(Double.parseDouble(cells[cells.length - 1]) + 0.01);
    lines.set(60, String.join(",", cells));
    Files.write(folder.resolve("f.csv"), lines);
    Outcome outcome = run("verify" + CORE + "--result @f.csv");
    assertEquals(1, outcome.status());
    assertTrue(outcome.out().contains("FAILED: outside the tolerance 1e-6"), outcome.out());
  }

  @Test
  void takesThePartAndToleranceFromTheStoredReport() {
    run("run" + CORE + "--part reaction --fields H --tolerance 1e-3 --output @f").assertDone();
    assertTrue(run("verify" + CORE + "--result @f").assertDone().out().contains("tolerance 1e-3"));
    assertEquals(1, run("verify" + CORE + "--result @f --part total").status());
  }

  @Test
  void failsAResultThatHasLostRows() throws IOException {
    run("run" + CORE + "--output @f.csv --report @r.json").assertDone();
    Path result = folder.resolve("f.csv");
    Files.write(result, Files.readAllLines(result).subList(0, 51));
    Outcome outcome = run("verify" + CORE + "--result @f.csv --report @r.json");
    assertEquals(1, outcome.status());
    assertTrue(outcome.out().contains("has 50 rows; its report says 80"), outcome.out());
    run("verify" + CORE + "--result @f.csv --report @sources.csv")
        .assertRefused("not a usable report");
    run("verify" + CORE + "--result @f.csv --sample 0").assertRefused("--sample is 0");
  }

  @Test
  void onSparkThePiecesOfTheSourcesAddUp() throws IOException {
    run("run" + CORE + "--output @f").assertDone();
    List<String> lines = Files.readAllLines(folder.resolve("sources.csv"));
    Path pieces = Files.createDirectory(folder.resolve("pieces"));
    Files.write(pieces.resolve("a.csv"), lines.subList(0, 30));
    lines.subList(1, 30).clear();
    Files.write(pieces.resolve("b.csv"), lines);
    run("verify --threads 2 --medium ../conf/paper-2.conf --sources @pieces --result @f")
        .assertDone();
  }

  @Test
  void theSampleCoversEveryLayerHoweverTheTableIsCut() {
    Rows rows = Preset.PAPER_3.sources(500, 1);
    RowBatch first = rows.rows(0, 700);
    RowBatch second = rows.rows(700, 302);
    RowBatch whole = sample(first, second);
    RowBatch merged = sample(sample(second), sample(first));
    assertArrayEquals(whole.ids(), merged.ids());
    assertArrayEquals(
        new long[] {14, 14, 2},
        IntStream.range(0, 3)
            .mapToLong(layer -> Arrays.stream(whole.layers()).filter(l -> l == layer).count())
            .toArray());
  }

  private static RowBatch sample(RowBatch... pieces) {
    RowBatch all = RowBatch.concatenate(List.of(pieces));
    return all.select(TargetSample.rows(all.ids(), all.layers(), 30));
  }

  private Outcome run(String line) {
    return Outcome.of(folder, line);
  }
}
