package org.layeredfmm.spark.internal.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Slips that no check can refuse must show in what a run prints and reports. */
class EchoCommandTest {
  @Test
  void aRunSaysBackItsInputAndWarnsOfTheMedium(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("film.conf"),
        "wavelength = 633\ninterfaces = [0]\nlayers = [{ name = air }, { name = copper }]");
    Files.writeString(folder.resolve("dipole.csv"), "x,y,z,qz\n0,0,1,1\n");

    Outcome outcome =
        Outcome.of(
                folder,
                "run --engine core --medium @film.conf --sources @dipole.csv --output @out.csv"
                    + " --grid x=-1:0.5:2,y=0,z=3 --report @report.json")
            .assertDone();

    for (String line :
        List.of(
            "wavelength 633 m in vacuum",
            "Layer 1 (copper), z below 0: vacuum",
            "Grid of 2 points: x from -1 m to 500 mm in 2 points, 1.5 m apart; y = 0; z = 3 m",
            "The points span 1.5 m x 0 x 2 m: 0.00316 wavelengths in vacuum")) {
      assertTrue(outcome.out().contains(line), outcome.out());
    }
    String warning = "film.conf: line 3: layer 1 (copper) has no material";
    assertTrue(outcome.err().contains(warning), outcome.err());
    assertTrue(Files.readString(folder.resolve("report.json")).contains(warning));
  }
}
