package org.layeredfmm.internal.reaction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.Stacks.AIR;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Gauge;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;

class ReactionPairSizesTest {
  /** Over a dense substrate the rounding grows by five digits as the points come down to it. */
  @ParameterizedTest
  @CsvSource({"4, 0", "4e6, 0", "1e8, 3e8", "1, 1e9"})
  void sizesAndRoundingsFollowTheQuadratureAtEveryHeight(double real, double imaginary) {
    Medium medium =
        Stacks.normalized(0).layers(AIR, Layer.of(new Complex(real, imaginary))).omega(1).build();
    ReactionComponent component = ReactionComponent.all(medium).get(0);
    List<FieldCoupling> couplings = List.of(FieldCoupling.E_FROM_Q);
    ReactionOperators operators =
        ReactionTranslatorTest.operators(component, 1, 1, 1e-6, couplings);
    ReactionPairSizes unit = new ReactionPairSizes(operators);
    for (double height = 0.5; height > 1e-7; height /= 5) {
      Gauge gauge =
          operators
              .sommerfeld()
              .gauge(component, new RadialFunctions(couplings), new Separation(0.7, height, 0));
      unit.measure(0.7, height, 0);
      double size = ReactionPairSizes.mean(gauge.sizes(), 0);
      double rounding = ReactionPairSizes.mean(gauge.errors(), 0);
      assertEquals(0, Math.log(unit.sizes[0] / size), Math.log(2), "size at " + height);
      assertEquals(
          0, Math.log(unit.roundings[0] / rounding), Math.log(10), "rounding at " + height);
    }
  }
}
