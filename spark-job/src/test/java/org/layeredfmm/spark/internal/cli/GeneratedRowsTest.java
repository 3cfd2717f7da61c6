package org.layeredfmm.spark.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.config.MediumFile;
import org.layeredfmm.spark.internal.generate.Preset;
import org.layeredfmm.spark.internal.generate.Rows;
import org.layeredfmm.spark.internal.generate.TargetGrid;
import org.layeredfmm.spark.internal.table.RowBatch;

class GeneratedRowsTest {
  @ParameterizedTest
  @EnumSource
  void aPresetFillsTheLayersOfItsMedium(Preset preset) {
    Medium medium = MediumFile.read("../conf/" + preset.label() + ".conf", new Configuration());
    RowBatch rows = preset.sources(300, 5).chunk(0);
    for (int row = 0; row < rows.size(); row++) {
      assertEquals(row / 300, medium.layerOf(rows.z()[row]));
    }
    assertEquals(rows.size(), Arrays.stream(rows.x()).distinct().count());
  }

  @Test
  void theWavesOfTheLensMeetInPhase() {
    Medium medium = MediumFile.read("../conf/flat-lens.conf", new Configuration());
    RowBatch rows = Preset.FLAT_LENS.sources(500, 1).chunk(0);
    for (int row = 0; row < rows.size(); row++) {
      double path = Math.hypot(Math.hypot(rows.x()[row], rows.y()[row]), 16e-6);
      double phase = Math.atan2(rows.electric()[6 * row + 3], rows.electric()[6 * row + 2]);
      assertEquals(1, Math.cos(phase + medium.wavenumber(1).re() * path), 1e-12);
    }
  }

  @Test
  void chunksAndSeedsShareNoNumbers() {
    Rows one = Preset.FREE.sources(Rows.CHUNK + 1000, 1);
    Rows two = Preset.FREE.sources(Rows.CHUNK + 1000, 2);
    RowBatch all =
        RowBatch.concatenate(List.of(one.chunk(0), one.chunk(1), two.chunk(0), two.chunk(1)));
    assertEquals(2 * one.count(), Arrays.stream(all.x()).distinct().count());
  }

  @Test
  void bothEnginesGenerateTheSameTable(@TempDir Path folder) throws IOException {
    String generate =
        "generate --preset clustered --per-layer 17000 --seed 3 --threads 2 --output ";
    Outcome.of(folder, generate + "@core.csv --engine core").assertDone();
    Outcome.of(folder, generate + "@spark.csv").assertDone();
    assertEquals(-1, Files.mismatch(folder.resolve("core.csv"), folder.resolve("spark.csv")));
    Outcome.of(folder, "generate --preset paper --per-layer 1 --output @a")
        .assertRefused("paper-2");
    Outcome.of(folder, "generate --preset free --per-layer 0 --output @a")
        .assertRefused("--per-layer");
  }

  @Test
  void aGridRunsXFirstAndMeetsInterfacesExactly() {
    Medium board = MediumFile.read("../conf/circuit-board.conf", new Configuration());
    RowBatch grid = TargetGrid.parse("z=-1.6e-3:0.0008:4, X=1:0:2, y=-.5", board).chunk(0);
    assertArrayEquals(new double[] {1, 0, 1, 0, 1, 0, 1, 0}, grid.x());
    assertArrayEquals(new double[] {-1.6e-3, -1.6e-3, -8e-4, -8e-4, 0, 0, 8e-4, 8e-4}, grid.z());
    assertArrayEquals(new int[] {1, 1, 1, 1, 0, 0, 0, 0}, grid.layers());
    assertEquals(-0.5, grid.y()[7]);
  }

  @Test
  void aDamagedGridIsReadOrRefused() {
    Medium medium = MediumFile.parse(DemoCommand.MEDIUM, "demo");
    Random random = new Random(1);
    String alphabet = "xyz=:,.-+e 0199";
    for (int trial = 0; trial < 5000; trial++) {
      StringBuilder text = new StringBuilder(TargetGrid.EXAMPLE);
      for (int edit = 0; edit < 2; edit++) {
        int at = random.nextInt(text.length());
        text.replace(
            at, at + random.nextInt(2), "" + alphabet.charAt(random.nextInt(alphabet.length())));
      }
      try {
        TargetGrid grid = TargetGrid.parse(text.toString(), medium);
        assertEquals(1, grid.rows(grid.count() - 1, 1).points().size());
      } catch (InvalidInputException e) {
        assertTrue(e.getMessage().startsWith("--grid: "), e.getMessage());
      }
    }
  }
}
