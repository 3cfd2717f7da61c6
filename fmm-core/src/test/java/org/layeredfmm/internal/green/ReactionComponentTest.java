package org.layeredfmm.internal.green;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.Stacks.AIR;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Side;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;

class ReactionComponentTest {
  @ParameterizedTest(name = "{0}: {1} {2} from {3} {4}")
  @CsvFileSource(resources = "reaction-components.csv")
  void matchesTheTable(
      String name,
      int to,
      Side toSide,
      int from,
      Side fromSide,
      String target,
      double z,
      String eh) {
    Medium medium = Stacks.named(name);
    ReactionComponent component =
        ReactionComponent.all(medium).stream()
            .filter(c -> c.target().equals(new Surface(to, toSide)))
            .filter(c -> c.source().equals(new Surface(from, fromSide)))
            .findAny()
            .orElseThrow();
    Complex[][] matrix =
        PairField.reaction(
            new Sommerfeld(medium), component, numbers(target), new double[] {0, 0, z});
    double[] moments = {1, 0, 0, 2, -1, 1, 2, 0, -1, 1, 0, 1};
    double[] expected = numbers(eh);
    for (int first : new int[] {0, 3}) {
      double error = 0;
      double size = 0;
      for (int i = first; i < first + 3; i++) {
        Complex miss = new Complex(expected[2 * i], expected[2 * i + 1]);
        size += miss.abs();
        for (int j = 0; j < 6; j++) {
          Complex moment = new Complex(moments[2 * j], moments[2 * j + 1]);
          miss =
              miss.minus(
                  matrix[i][j].times(moment).times(j < 3 ? 1 : medium.impedance(from).abs()));
        }
        error += miss.abs();
      }
      assertEquals(0, error / size, name.equals("quasi-static") ? 2e-10 : 1e-11);
    }
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void transparentInterfacesOnlyTransmit() {
    Medium medium = Stacks.normalized(0).layers(AIR, AIR).build();
    assertEquals(
        List.of("reaction 0 up from 1 up", "reaction 1 down from 0 down"),
        ReactionComponent.all(medium).stream().map(ReactionComponent::name).toList());
    assertEquals(16, ReactionComponent.all(Stacks.named("three-layers")).size());
  }

  @Test
  void wavenumberBoundHoldsThePlasmonButNotADeadConductor() {
    Medium metal = Stacks.normalized(0).layers(AIR, Layer.of(new Complex(-1.1, 0.001))).build();
    double plasmon = 2 * Math.sqrt(1.1 / 0.1);
    double bound = ReactionComponent.all(metal).get(0).wavenumberBound(1);
    assertTrue(bound >= 0.999 * plasmon && bound < 1.1 * plasmon, "bound " + bound);

    Medium board = Stacks.named("copper-board");
    double dielectric = board.wavenumber(1).re();
    assertEquals(dielectric, ReactionComponent.all(board).get(0).wavenumberBound(1e-3), 1e-9);
  }

  @Test
  void anUndampedBackwardWaveIsRefused() {
    Medium film = Stacks.normalized(0, -0.02).layers(AIR, Layer.of(-0.5), AIR).build();
    String message =
        assertThrows(InvalidInputException.class, () -> ReactionComponent.all(film)).getMessage();
    assertTrue(message.contains("backward wave"), message);
  }
}
