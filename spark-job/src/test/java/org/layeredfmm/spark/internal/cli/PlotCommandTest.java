package org.layeredfmm.spark.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotCommandTest {
  private static final String PLOT = "plot --result @f.csv --output @f.png --overwrite ";

  @TempDir Path folder;

  /** On y = 0, Re Hz is positive only where x > 0 and z > 0, and Im Hz has the other sign. */
  @BeforeEach
  void writeAResult() throws IOException {
    StringBuilder table = new StringBuilder("id,x,y,z,layer,hx_re,hx_im,hy_re,hy_im,hz_re,hz_im\n");
    for (int id = 0; id < 800; id++) {
      double x = id % 20 - 9.5;
      double z = id / 20 % 20 - 9.5;
      int y = id / 400;
      int value = x > 0 && z > 0 && y == 0 ? 1 : -1;
      table.append("%s,%s,%s,%s,0,0,0,0,0,%s,%s\n".formatted(id, x, y, z, value, -value));
    }
    Files.writeString(folder.resolve("f.csv"), table);
  }

  @ParameterizedTest
  @CsvSource({"real,y=0,-+--", "imaginary,y=0,+-++", "real,y=0.9,----"})
  void aMapShowsTheComponentWithXRightAndZUp(String quantity, String slice, String quadrants)
      throws IOException {
    BufferedImage image = plot("--component hz --quantity " + quantity + " --slice " + slice);
    StringBuilder signs = new StringBuilder();
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      int rgb =
          image.getRGB(
              image.getWidth() * (1 + quadrant % 2) / 3,
              image.getHeight() * (1 + quadrant / 2) / 3);
      signs.append(((rgb >> 16) & 0xff) > (rgb & 0xff) ? '+' : '-');
    }
    assertEquals(quadrants, signs.toString());
  }

  @Test
  void theMediumAddsALineForEachInterface() throws IOException {
    BufferedImage plain = plot("--slice y=0");
    BufferedImage lined = plot("--slice y=0 --medium ../conf/paper-3.conf");
    int middle = plain.getWidth() / 2;
    long lines =
        IntStream.range(1, plain.getHeight())
            .filter(y -> plain.getRGB(middle, y) != lined.getRGB(middle, y))
            .filter(y -> plain.getRGB(middle, y - 1) == lined.getRGB(middle, y - 1))
            .count();
    assertEquals(2, lines);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --component Ex   | has no E field
          --component B    | expected E, Ex
          --quantity phase | expected a --component such as Hz
          --slice y        | expected a plane such as
          --slice y=7      | expected y from 0.0 to 1.0
          """)
  void refusesWhatItCannotDraw(String arguments, String expected) {
    Outcome.of(folder, PLOT + arguments).assertRefused(expected);
    assertFalse(Files.exists(folder.resolve("f.png")));
  }

  private BufferedImage plot(String arguments) throws IOException {
    Outcome.of(folder, PLOT + arguments).assertDone();
    return ImageIO.read(folder.resolve("f.png").toFile());
  }
}
