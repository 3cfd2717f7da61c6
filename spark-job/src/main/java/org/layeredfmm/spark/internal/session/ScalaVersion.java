package org.layeredfmm.spark.internal.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.layeredfmm.model.InvalidInputException;

/** A jar fits one version of Scala, because Spark's signatures differ between them. */
public final class ScalaVersion {
  private ScalaVersion() {}

  /** Refuses a Spark on which this jar would fail in mid-run, for want of a class. */
  public static void requireOwn() {
    require(builtFor(), scala.util.Properties.versionNumberString());
  }

  static void require(String builtFor, String running) {
    if (!running.startsWith(builtFor + ".")) {
      String build = running.startsWith("2.12.") ? "mvn -Pspark-3.5 package" : "mvn package";
      throw new InvalidInputException(
          "this jar is built for Scala %s, but this Spark runs on Scala %s; use the jar that `%s` makes"
              .formatted(builtFor, running, build));
    }
  }

  private static String builtFor() {
    try (InputStream in = ScalaVersion.class.getResourceAsStream("scala-version")) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
