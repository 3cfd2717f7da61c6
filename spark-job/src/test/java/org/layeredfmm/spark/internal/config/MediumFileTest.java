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
          epsilon      | permittivity   | did you mean 'epsilon'. The keys are name, epsilon, mu
          conductivity | sigma          | did you mean 'conductivity'
          conductivity | thickness      | give the heights of the layers' faces in 'interfaces'
          frequency    | 'frequency'    | write keys bare or in double quotes
          2.4e9        | 2.4 mm         | line 1: frequency is '2.4 mm'; expected a number, alone or with one of mHz, Hz
          2.4e9        | 900 mhz        | frequency is '900 mhz'
          2.4e9        | 2.4 GHz, units = normalized | normalized quantities have no unit
          frequency = 2.4e9 | omega = 2.4 GHz | alone or with one of rad/s
          -1.6e-3      | -1.6 Mm        | an interface is '-1.6 Mm'
          2.4e9        | 1e99999999999 GHz | frequency is Infinity
          2.4e9        | 2.4*10^9       | line 1: found '2.4*10^9'; write 2.4e9
          2.4e9        | 2.4 * 10**9 Hz | write 2.4e9 Hz
          2.4e9        | 10^9           | write 1e9
          2.4e9        | 2.4×10⁹        | write 2.4e9
          -1.6e-3      | -1.6*10^(-3)   | write -1.6e-3
          -1.6e-3      | -1.6×10⁻³      | write -1.6e-3
          2.4e9        | 2*pi*1e9       | arithmetic is not evaluated, so write its result
          0.25         | 1/4            | arithmetic is not evaluated, so write its result
          2.4e9        | 2.4e9;         | leave out the semicolon
          2.4e9        | 2.4e9 % in Hz  | a comment starts with #
          2.4e9        | [1e9, 2e9]     | For a sweep, write a file for each value
          [0, -1.6e-3] | [+0, -1.6e-3]  | line 2: found '+0'; write 0, without the plus sign
          [0, -1.6e-3] | [+1 mm, 0]     | write 1 mm, without the plus sign
          [0, -1.6e-3] | [0 -1.6e-3]    | put commas between the numbers
          [0, -1.6e-3] | (0, -1.6e-3)   | write a list or a pair in [ ]
          air          | air+dust       | line 4: found 'air+dust'; write "air+dust", with the quotes
          [4.4, 0.088] | (4.4+0.088j)   | line 5: found '(4.4+0.088j)'; write "4.4+0.088j", with the quotes
          [4.4, 0.088] | 4.4+0.088*1i   | write "4.4+0.088i", with the quotes
          [4.4, 0.088] | 4.4 + 1j*0.088 | write "4.4 + j0.088", with the quotes
          2.4e9        | 2,4e9          | line 1: found a decimal comma
          2.4e9        | ``             | line 1: frequency has no value
          1.5          | ``             | line 5: mu has no value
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
          [4.4, 0.088] | 4.4+0.088i     | line 5: found '4.4+0.088i'; write "4.4+0.088i", with the quotes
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
  void aNullNameIsNoName() {
    assertEquals("", parse(BOARD.replace("air", "null")).layer(0).name());
  }

  @Test
  void refusesEmptyOversizedAndDeeplyNestedText() {
    assertRefused("found no key 'layers'", "");
    assertRefused("Markdown's code fence", "```hocon\n" + BOARD + "```");
    assertRefused("larger than the limit", BOARD + "#".repeat(MediumFile.MAX_BYTES));
    assertRefused("nested too deeply", "layers = " + "[".repeat(60_000));
    assertRefused("nested too deeply", "a" + ".a".repeat(30_000) + " = 1");
  }

  @Test
  void damagedTextGivesAMediumOrARefusal() {
    Random random = new Random(1);
    String alphabet = "{}[]=:,.\"$+-*^%#\\/\n\0 0159eEdDij?(";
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
