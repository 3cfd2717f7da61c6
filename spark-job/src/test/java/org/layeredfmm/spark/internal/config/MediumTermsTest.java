package org.layeredfmm.spark.internal.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;

/** Units, the other names for a material, and the warnings of valid files that mislead. */
class MediumTermsTest {
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          frequency = 2.4 GHz      | frequency = 2.4e9
          frequency = "2.4GHz"     | frequency = 2.4e9
          frequency = 2.4 ghz      | frequency = 2.4e9
          frequency = 13.56 MHZ    | frequency = 13.56e6
          frequency = 250 mHz      | frequency = 0.25
          frequency = 1.5e+2kHz    | frequency = 1.5e5
          frequency = 474\u00a0THz | frequency = 474e12
          omega = 3 rad/s          | omega = 3
          wavelength = 633 nm      | wavelength = 633e-9
          wavelength = 1.55um      | wavelength = 1.55e-6
          wavelength = 1.55 \u00b5m | wavelength = 1.55e-6
          wavelength = 1.55 \u03bcm | wavelength = 1.55e-6
          """)
  void aFrequencyWithAUnitIsTheSameDouble(String withUnit, String plain) {
    assertEquals(
        parse(plain + ", layers = [{}]").omega(), parse(withUnit + ", layers = [{}]").omega());
  }

  @ParameterizedTest
  @CsvSource({
    "-1.6mm, -1.6e-3",
    "-0.035 mm, -35e-6",
    "-40 nm, -40e-9",
    ".7 cm, 0.007",
    "-2.1 km, -2100",
    "62 mil, 0.0015748",
    "0.062 in, 0.0015748",
    "-300 ft, -91.44",
    "0 mm, 0"
  })
  void aHeightWithAUnitIsTheSameDouble(String written, double metres) {
    Medium medium = parse("omega = 1, interfaces = [" + written + "], layers = [{}, {}]");
    assertEquals(metres, medium.interfaceZ(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          physics     | index = 1.5                             | 2.25    | 0      | 0
          physics     | index = [0.5, 4], mu = 1                | -15.75  | 4      | 0
          engineering | index = "0.5-4j"                        | -15.75  | -4     | 0
          physics     | epsilon = 4.4, loss_tangent = 0.02      | 4.4     | 0.088  | 0
          engineering | epsilon = 4.4, loss_tangent = 0.02      | 4.4     | -0.088 | 0
          physics     | resistivity = 0.25                      | 1       | 0      | 4
          physics     | resistivity = 100 Ohm m, epsilon = 9    | 9       | 0      | 0.01
          physics     | resistivity = 10 \u03a9\u00b7cm, index = 3 | 9    | 0      | 10
          physics     | conductivity = 20 mS/m                  | 1       | 0      | 0.02
          physics     | conductivity = 58 MS/m                  | 1       | 0      | 5.8e7
          """)
  void aMaterialMayBeGivenInOtherTerms(
      String convention, String keys, double re, double im, double conductivity) {
    Layer layer =
        parse("layers = [{ %s }], omega = 1, convention = %s".formatted(keys, convention)).layer(0);
    assertEquals(re, layer.epsilon().re(), 1e-15);
    assertEquals(im, layer.epsilon().im(), 1e-15);
    assertEquals(conductivity, layer.conductivity());
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          index = 1.5, epsilon = 2.25            | has both epsilon and index
          index = 1.5, mu = 2                    | an index is for mu = 1
          index = 1.5, loss_tangent = 0.1        | give the loss as the index's imaginary part
          index = -1.5                           | a negative index is not supported
          index = [-0.5, -4]                     | a negative index is not supported
          index = "0.5-4j"                       | set convention = engineering
          conductivity = 1, resistivity = 1      | has both conductivity and resistivity
          resistivity = 0                        | a perfect conductor is pec = true
          resistivity = -1                       | expected a number above zero
          loss_tangent = 0.02                    | needs a real epsilon
          epsilon = [4, 1], loss_tangent = 0.02  | needs a real epsilon
          epsilon = -4, loss_tangent = 0.02      | needs a real epsilon above zero
          epsilon = 4, loss_tangent = -0.02      | zero or above, in either convention
          pec = true, resistivity = 1            | takes no resistivity
          """)
  void termsThatContradictEachOtherAreRefused(String keys, String expected) {
    String message = assertThrows(InvalidInputException.class, () -> parseLayer(keys)).getMessage();
    assertTrue(message.startsWith("m.conf: line 2: ") && message.contains(expected), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name = copper               | layer 0 (copper) has no material, so it is vacuum
          name = stairs, pec = false  | layer 0 (stairs) has no material
          epsilon = 3.9e-11           | in F/m but is taken as relative to the vacuum's; the relative value would be 4.4047
          epsilon = [3.9e-11, 1e-12]  | the relative value would be 4.4047+0.11294i
          mu = 1.2566e-6              | in H/m but is taken as relative to the vacuum's; the relative value would be 0.99997
          mu = 6.3e-3                 | the relative value would be 5013.4
          epsilon = 2, "epsilon" : 3  | epsilon is given twice, also in line 2
          """)
  void aTrapStillRunsAndIsNamed(String keys, String expected) {
    parseLayer(keys);
    assertEquals(1, warnings.size(), warnings::toString);
    String warning = warnings.get(0);
    assertTrue(warning.startsWith("m.conf: line 2: ") && warning.contains(expected), warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "name = Air",
        "name = air_gap",
        "name = \"free space\"",
        "name = spacer, epsilon = 1",
        "epsilon = 0, conductivity = 1",
        "epsilon = [1e-3, 1e-2]",
        "epsilon = 2 # epsilon = 3\n",
        "epsilon = 2 // epsilon = 3\n",
        "epsilon = 2, name = \"epsilon = \\\"3\\\" }\"",
        "epsilon = 2, name = \"\"\"a\nepsilon = 3\"\"\""
      })
  void whatIsLikelyMeantGetsNoWarning(String keys) {
    parseLayer(keys);
    assertEquals(List.of(), warnings);
  }

  @Test
  void theLastOfARepeatedKeyCountsAndOtherLayersKeysAreNoRepeats() {
    Medium medium =
        parse(
            """
            omega = 1
            interfaces = [0]
            layers = [{ epsilon = 2 }, { epsilon = 3 }]
            omega = 5
            """);
    assertEquals(5, medium.omega());
    assertEquals(
        List.of("m.conf: line 4: omega is given twice, also in line 1; only the last value counts"),
        warnings);
  }

  @Test
  void aUnitAfterTheLastHeightIsNotThatOfAll() {
    Medium medium = parse("omega = 1, interfaces = [2, 0, -3 mm], layers = [{}, {}, {}, {}]");
    assertEquals(2, medium.interfaceZ(0));
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("interface 0 has no unit"), warnings::toString);
  }

  @Test
  void theExamplesGetNoWarningAndReadBackFromJson() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../conf"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".conf")).toList()) {
        Medium medium = parse(Files.readString(file));
        assertEquals(
            MediumFile.describe(medium), MediumFile.describe(parse(MediumFile.json(medium))));
      }
    }
    assertEquals(List.of(), warnings);
  }

  private void parseLayer(String keys) {
    parse("frequency = 1e9\nlayers = [{ " + keys + " }]");
  }

  private Medium parse(String text) {
    return MediumFile.parse(text, "m.conf", warnings::add);
  }
}
