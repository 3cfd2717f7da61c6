package org.layeredfmm.spark.internal.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Units;

class MediumFileTest {
  private static final String BOARD =
      """
      frequency = 2.4e9   # 2.4 GHz
      interfaces = [0, -1.6e-3]
      layers = [
        { name = air }
        { name = "Résine", epsilon = [4.4, 0.088], mu = 1.5, conductivity = 0.25 }
        { pec = true }
      ]
      """;

  @Test
  void readsEveryKey() {
    Medium medium = parse(BOARD);
    assertEquals(Units.SI, medium.units());
    assertEquals(2 * Math.PI * 2.4e9, medium.omega());
    assertEquals(-1.6e-3, medium.interfaceZ(1));
    assertEquals(Complex.ONE, medium.layer(0).epsilon());
    assertEquals("Résine", medium.layer(1).name());
    assertEquals(new Complex(4.4, 0.088), medium.layer(1).epsilon());
    assertEquals(Complex.real(1.5), medium.layer(1).mu());
    assertEquals(0.25, medium.layer(1).conductivity());
    assertTrue(medium.isPec(2));
  }

  @Test
  void readsJson() {
    Medium medium =
        parse(
            """
            {"units": "normalized", "wavelength": 2, "convention": "engineering",
             "interfaces": [], "layers": [{"epsilon": "3-4j"}]}
            """);
    assertEquals(Math.PI, medium.omega());
    assertEquals(new Complex(3, 4), medium.permittivity(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4.4                 | 4.4   | 0
          .5                  | 0.5   | 0
          1.5D+01             | 15    | 0
          −18.3               | -18.3 | 0
          [-1e1, 2]           | -10   | 2
          "4.4+0.088i"        | 4.4   | 0.088
          "4.4 + 8.8e-2j"     | 4.4   | 0.088
          "4.4 + j0.088"      | 4.4   | 0.088
          "(-1e+1+2e+0j)"     | -10   | 2
          "25i"               | 0     | 25
          "1e+2i"             | 0     | 100
          “4+1i”              | 4     | 1
          """)
  void readsComplexNumbersAsPeopleWriteThem(String written, double re, double im) {
    Medium medium = parse("omega = 1\nlayers = [{ epsilon = " + written + " }]");
    assertEquals(new Complex(re, im), medium.layer(0).epsilon());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void readsAnyUsualEncodingWithWindowsLineEnds(String charset, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("a board.conf");
    Files.writeString(file, BOARD.replace("\n", "\r\n"), Charset.forName(charset));
    assertEquals(
        MediumFile.describe(parse(BOARD)),
        MediumFile.describe(MediumFile.read(file.toString(), new Configuration())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          frequency    | frequncy       | line 1: unknown key 'frequncy' in the medium; did you mean 'frequency'
          epsilon      | epsilom        | line 5: unknown key 'epsilom' in layer 1; did you mean 'epsilon'
          epsilon      | permittivity   | The keys are name, epsilon, mu
          2.4e9        | 2.4 GHz        | line 1: frequency is '2.4 GHz'; expected a plain number
          2.4e9        | 2,4e9          | line 1: found a decimal comma
          2.4e9        | null           | frequency is 'null'
          2.4e9        | NaN            | frequency is 'NaN'
          2.4e9        | 1e999          | frequency is 'Infinity'
          2.4e9        | 1, omega = 1   | exactly one of frequency, omega and wavelength
          2.4e9        | 1, units = cgs | units is 'cgs'; expected si or normalized
          2.4e9        | ${HOME}        | ${...} and += are not supported
          -1.6e-3      | 1.6e-3         | out of order
          [0, -1.6e-3] | [0]            | 3 layers and 1 interfaces
          [0, -1.6e-3] | 0              | expected a list
          0.088        | -0.088         | set convention = engineering
          0.088        | 0.088, 1       | epsilon of layer 1 is 'a list of 3'
          [4.4, 0.088] | 4.4+0.088i     | line 5: a value with a plus sign needs quotes
          [4.4, 0.088] | "4.4+0.088"    | expected a number, [re, im] or a string
          true         | true, mu = 2   | layer 2 is a perfect conductor and takes no mu
          true         | 1              | expected true or false
          { pec = true } | 4.4          | expected an object
          """)
  void aRefusalNamesTheFileAndTheCause(String right, String wrong, String expected) {
    assertRefused(expected, BOARD.replace(right, wrong));
  }

  @Test
  void anIncludeFetchesNothing(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.conf"), BOARD);
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String url = "\"http://127.0.0.1:" + server.getLocalPort() + "/medium.conf\"";
      for (String what :
          List.of(
              url,
              "url(" + url + ")",
              "required(url(" + url + "))",
              "file(\"" + other + "\")",
              "classpath(\"a\")")) {
        assertRefused("include is not supported", "include " + what + "\n" + BOARD);
      }
      server.setSoTimeout(1);
      assertThrows(SocketTimeoutException.class, server::accept);
    }
  }

  @Test
  void refusesEmptyOversizedAndDeeplyNestedText() {
    assertRefused("found no key 'layers'", "");
    assertRefused("larger than the limit", BOARD + "#".repeat(MediumFile.MAX_BYTES));
    assertRefused("nested too deeply", "layers = " + "[".repeat(60_000));
    assertRefused("nested too deeply", "a" + ".a".repeat(30_000) + " = 1");
  }

  @Test
  void damagedTextGivesAMediumOrARefusal() {
    Random random = new Random(1);
    String alphabet = "{}[]=:,.\"$+-#\\/\n\0 0159eEdDij?(";
    int refused = 0;
    for (int trial = 0; trial < 5000; trial++) {
      StringBuilder text = new StringBuilder(BOARD.replace("1.5", "\"1.5+2e-1i\""));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        String inserted = String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
        text.replace(at, at + random.nextInt(3), inserted);
      }
      try {
        assertTrue(parse(text.toString()).omega() > 0);
      } catch (InvalidInputException e) {
        assertTrue(e.getMessage().length() < 500, e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 2500 && refused < 5000, "refused " + refused);
  }

  private static Medium parse(String text) {
    return MediumFile.parse(text, "board.conf");
  }

  private static void assertRefused(String expected, String text) {
    String message = assertThrows(InvalidInputException.class, () -> parse(text)).getMessage();
    assertTrue(message.startsWith("board.conf: ") && message.contains(expected), message);
  }
}
