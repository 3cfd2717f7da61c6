package org.layeredfmm.spark.internal.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PlotScaleTest {
  @Test
  void ticksAreRoundNumbersInsideTheRange() {
    assertEquals("-0.2 -0.1 0 0.1 0.2 0.3", labels(PlotScale.linear(-0.25, 0.3)));
    assertEquals("0 5e-7 1e-6 1.5e-6 2e-6 2.5e-6 3e-6", labels(PlotScale.linear(0, 3e-6)));
    assertEquals("-180 -90 0 90 180", labels(PlotScale.covering(new double[0], Quantity.PHASE, 0)));
  }

  @Test
  void magnitudesOverManyDecadesGetALogarithmicScale() {
    PlotScale scale =
        PlotScale.covering(new double[] {0, Double.NaN, 1e-9, 1e-5}, Quantity.MAGNITUDE, 0);
    assertEquals("1e-9 1e-8 1e-7 1e-6 1e-5", labels(scale));
    assertEquals(0.5, scale.fraction(1e-7), 1e-12);
    assertEquals(0, scale.clampedFraction(0));
  }

  @Test
  void aFewPeaksDoNotTakeUpTheScale() {
    double[] values = new double[100];
    Arrays.setAll(values, i -> i == 0 ? 1e9 : -2);
    assertEquals(PlotScale.linear(-2, 2), PlotScale.covering(values, Quantity.REAL, 0.05));
  }

  @Test
  void aFieldOfZerosAndASinglePointStillHaveARange() {
    assertEquals(0.5, PlotScale.covering(new double[3], Quantity.REAL, 0).fraction(0));
    assertEquals(0.5, PlotScale.linear(-4, -4).fraction(-4));
  }

  private static String labels(PlotScale scale) {
    return scale.ticks().stream().map(PlotScale.Tick::label).collect(Collectors.joining(" "));
  }
}
