package org.layeredfmm.spark.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** The exit status and the output of a command. */
record Outcome(int status, String out, String err) {
  /** Runs a command line in this JVM. A word that starts with @ names a file in the folder. */
  static Outcome of(Path folder, String line) {
    String[] words =
        Arrays.stream(line.split(" +", -1))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(status, out.toString(), err.toString());
  }

  Outcome assertDone() {
    assertEquals(0, status, out + err);
    return this;
  }

  void assertRefused(String expected) {
    assertEquals(2, status, out + err);
    assertTrue(err.contains(expected), err);
    assertFalse(err.contains("\tat "), err);
  }
}
