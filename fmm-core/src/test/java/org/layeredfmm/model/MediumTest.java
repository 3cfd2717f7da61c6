package org.layeredfmm.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.model.Refusals.assertRefused;

import java.util.Collections;
import org.junit.jupiter.api.Test;

class MediumTest {
  private static final Layer AIR = Layer.of(1);

  @Test
  void vacuumHasItsWavenumberAndImpedance() {
    Medium vacuum = Medium.builder().wavelength(0.5).layers(AIR).build();
    assertEquals(4 * Math.PI, vacuum.wavenumber(0).re(), 1e-14);
    assertEquals(2 * Math.PI * 599_584_916, vacuum.omega(), 1e-5);
    assertEquals(376.730313412, vacuum.impedance(0).re(), 1e-8); // CODATA 2022
  }

  @Test
  void seaWaterHasItsSkinDepth() {
    Medium sea = Medium.builder().frequency(0.25).layers(AIR.withConductivity(3.3)).build();
    double skinDepth = 1 / Math.sqrt(Math.PI * 0.25 * 1.25663706127e-6 * 3.3);
    assertEquals(1, sea.wavenumber(0).re() * skinDepth, 1e-10);
    assertEquals(1, sea.wavenumber(0).im() * skinDepth, 1e-10);
  }

  @Test
  void wavesDecayInALosslessMetalUnderEitherConvention() {
    for (Convention convention : Convention.values()) {
      Medium metal = unit().convention(convention).layers(Layer.of(new Complex(-4, -0.0))).build();
      assertEquals(new Complex(0, 2), metal.wavenumber(0));
    }
  }

  @Test
  void engineeringLossIsTheConjugate() {
    Layer lossy = Layer.of(new Complex(3, -4));
    Medium medium = unit().convention(Convention.ENGINEERING).layers(lossy).build();
    assertEquals(new Complex(2, 1), medium.wavenumber(0));
    assertRefused("set convention = engineering", () -> unit().layers(lossy).build());
  }

  @Test
  void aPointOnAnInterfaceBelongsAboveUnlessItSaysOtherwise() {
    Medium medium = unit().interfaces(0, -1).layers(AIR, AIR, AIR).build();
    assertEquals(0, medium.layerOf(0));
    assertEquals(0, medium.layerOf(-0.0));
    assertEquals(1, medium.layerOf(-Double.MIN_VALUE));
    assertEquals(1, medium.layerOf(-1));
    assertEquals(2, medium.layerOf(Math.nextDown(-1.0)));
    assertEquals(2, medium.layerOf(-1, 2));
    assertRefused("expected layer 1 or 2", () -> medium.layerOf(-1, 0));
    assertRefused("contradicts z = -0.5", () -> medium.layerOf(-0.5, 2));
    assertRefused("finite", () -> medium.layerOf(Double.NaN));
  }

  @Test
  void conductorsHoldNoPoints() {
    Medium plates = unit().interfaces(1, 0).layers(Layer.pec(), AIR, Layer.pec()).build();
    assertEquals(1, plates.layerOf(1));
    assertEquals(1, plates.layerOf(0));
    assertRefused("expected z <= 1.0", () -> plates.layerOf(Math.nextUp(1.0)));
    assertRefused("expected z >= 0.0", () -> plates.layerOf(-1e-300));
    assertRefused("is a perfect conductor", () -> plates.layerOf(0, 2));
  }

  @Test
  void refusesMalformedStacks() {
    assertRefused("exactly one of", () -> Medium.builder().layers(AIR).build());
    assertRefused("exactly one of", () -> unit().frequency(1).layers(AIR).build());
    assertRefused("above zero", () -> Medium.builder().frequency(0));
    assertRefused("2 layers and 0 interfaces", () -> unit().layers(AIR, AIR).build());
    assertRefused("out of order", () -> unit().interfaces(0, 0).layers(AIR, AIR, AIR).build());
    assertRefused("finite", () -> unit().interfaces(Double.NaN).layers(AIR, AIR).build());
    assertRefused(
        "only the first and last",
        () -> unit().interfaces(1, 0).layers(AIR, Layer.pec(), AIR).build());
    assertRefused("every layer", () -> unit().layers(Layer.pec()).build());
    Layer[] tooMany = Collections.nCopies(Medium.MAX_LAYERS + 1, AIR).toArray(new Layer[0]);
    assertRefused("the limit is", () -> unit().layers(tooMany).build());
  }

  @Test
  void refusesMaterialsThatTheMethodCannotTreat() {
    assertRefused("epsilon is zero", () -> unit().layers(Layer.of(0)).build());
    assertRefused("conductivity is -1", () -> unit().layers(AIR.withConductivity(-1)).build());
    assertRefused("negative index", () -> unit().layers(AIR.withMu(Complex.real(-1))).build());
    assertRefused(
        "negative refractive index",
        () -> unit().layers(Layer.of(-10).withMu(new Complex(1, 1))).build());
    assertRefused("the limits are", () -> unit().layers(Layer.of(1e60)).build());
    assertRefused("takes no mu", () -> Layer.pec().withMu(Complex.ONE));
  }

  private static Medium.Builder unit() {
    return Medium.builder().units(Units.NORMALIZED).omega(1);
  }
}
