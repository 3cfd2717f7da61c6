package org.layeredfmm.spark.internal.engine;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  private final StringWriter shown = new StringWriter();

  @Test
  void aTerminalGetsABarThatMessagesClear() {
    Console console = console(true);
    console.update("free space 0", 0.5);
    console.warn("look");
    assertTrue(
        shown
            .toString()
            .contains("[############------------]  50% free space 0\r\033[Kfmm: warning: look"),
        shown.toString());
  }

  @Test
  void aLogGetsAFewPlainLines() {
    Console console = console(false);
    console.step("solving");
    for (int i = 1; i <= 1000; i++) {
      console.update("component " + i, i / 1000.0);
    }
    List<String> lines = shown.toString().lines().toList();
    assertTrue(
        lines.size() < 10 && lines.get(lines.size() - 1).endsWith("100% component 1000"),
        shown.toString());
    assertFalse(shown.toString().contains("\033"));
  }

  private Console console(boolean terminal) {
    return new Console(new PrintWriter(new StringWriter()), new PrintWriter(shown), terminal);
  }
}
