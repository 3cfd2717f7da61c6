package org.layeredfmm.internal.green;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.Stacks.AIR;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.layeredfmm.GreenFunction;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.Stacks;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/** The most layers, and pairs hundreds or thousands of wavelengths apart. */
class DeepAndWideTest {
  private static Medium medium(String name) {
    Medium.Builder builder = Medium.builder();
    return switch (name) {
      case "many-beds" -> manyBeds();
      case "radio-ground" ->
          builder
              .frequency(7e6)
              .interfaces(0)
              .layers(AIR, Layer.of(13).withConductivity(5e-3))
              .build();
      case "grounded-wafer" ->
          builder
              .frequency(30e9)
              .interfaces(0, -1e-3)
              .layers(AIR, Layer.of(12.6), Layer.pec())
              .build();
      case "microscope-slide" ->
          builder
              .wavelength(5e-7)
              .interfaces(0, -1e-3)
              .layers(Layer.of(1.77), Layer.of(2.31), AIR)
              .build();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Medium manyBeds() {
    double[] conductivities = {0.02, 0.5, 0.1};
    Layer[] layers = new Layer[Medium.MAX_LAYERS];
    double[] interfaces = new double[layers.length - 1];
    Arrays.setAll(layers, l -> l == 0 ? AIR : Stacks.conductor(conductivities[(l - 1) % 3]));
    Arrays.setAll(interfaces, i -> -0.5 * i);
    return Medium.builder().frequency(2e4).interfaces(interfaces).layers(layers).build();
  }

  @ParameterizedTest(name = "{0}: {3}")
  @CsvFileSource(resources = "deep-and-wide.csv")
  void matchesTheTable(String name, double z, int column, String point, String table) {
    Medium medium = medium(name);
    double[] target = numbers(point);
    double[] expected = numbers(table);
    Complex[][] matrix = new GreenFunction(medium).matrix(target, new double[] {0, 0, z});
    assertFields(expected, row -> matrix[row][column], 1e-9);

    double[] moment = new double[6];
    moment[2 * (column % 3)] = 1;
    for (Method method : Method.values()) {
      Fields fields =
          LayeredFmm.solve(
              medium,
              Points.of(new double[1], new double[1], new double[] {z}),
              column < 3 ? Moments.electric(moment) : Moments.magnetic(moment),
              Points.of(
                  new double[] {target[0]}, new double[] {target[1]}, new double[] {target[2]}),
              Settings.defaults().withFields(FieldSet.BOTH).withMethod(method));
      assertFields(
          expected, row -> entry(row < 3 ? fields.electric() : fields.magnetic(), row % 3), 1e-6);
    }
  }

  private static void assertFields(double[] expected, IntFunction<Complex> actual, double limit) {
    for (int first : new int[] {0, 3}) {
      double error = 0;
      double size = 0;
      for (int row = first; row < first + 3; row++) {
        error += actual.apply(row).minus(entry(expected, row)).abs();
        size += entry(expected, row).abs();
      }
      assertEquals(0, error / size, limit);
    }
  }

  private static Complex entry(double[] parts, int row) {
    return new Complex(parts[2 * row], parts[2 * row + 1]);
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
