package org.layeredfmm.example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.Media;

/** Runs the Java on docs/api.md. The output shown there was computed by independent quadrature. */
class ApiPageTest {
  @Test
  void javaBlocksPrintWhatThePageShows(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/api.md"));
    Map<Boolean, String> code =
        blocks(page, "java")
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Path source =
        Files.writeString(
            folder.resolve("Page.java"),
            "%s public class Page implements Runnable { public void run() { %s } }"
                .formatted(code.get(true), code.get(false)));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertEquals(0, status, errors.toString(UTF_8));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Runnable program = (Runnable) loader.loadClass("Page").getConstructor().newInstance();
      assertEquals(blocks(page, "text").toList(), outputOf(program).lines().toList());
    }
  }

  @Test
  void mediumIsParsedFromText() {
    assertEquals(
        2, Media.parse("omega = 1, interfaces = [0], layers = [{}, {pec = true}]").layerCount());
    assertThrows(InvalidInputException.class, () -> Media.parse("omega = 1, layer = [{}]"));
  }

  private static Stream<String> blocks(String page, String language) {
    return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
        .matcher(page)
        .results()
        .flatMap(block -> block.group(1).lines());
  }

  private static String outputOf(Runnable program) {
    Map<String, String> loopback =
        Map.of("spark.ui.enabled", "false", "spark.driver.bindAddress", "127.0.0.1");
    PrintStream console = System.out;
    Locale locale = Locale.getDefault();
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try {
      loopback.forEach(System::setProperty);
      Locale.setDefault(Locale.ROOT);
      System.setOut(new PrintStream(output, true, UTF_8));
      program.run();
    } finally {
      System.setOut(console);
      Locale.setDefault(locale);
      loopback.keySet().forEach(System::clearProperty);
    }
    return output.toString(UTF_8);
  }
}
