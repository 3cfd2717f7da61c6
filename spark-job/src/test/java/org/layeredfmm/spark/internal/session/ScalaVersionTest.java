package org.layeredfmm.spark.internal.session;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.model.InvalidInputException;

class ScalaVersionTest {
  @Test
  void theBuildRecordsItsOwn() {
    assertDoesNotThrow(ScalaVersion::requireOwn);
  }

  @ParameterizedTest
  @CsvSource({"2.13, 2.12.18, `mvn -Pspark-3.5 package`", "2.12, 2.13.17, `mvn package`"})
  void anotherIsToldWhichJarItNeeds(String builtFor, String running, String build) {
    String message =
        assertThrows(InvalidInputException.class, () -> ScalaVersion.require(builtFor, running))
            .getMessage();
    assertTrue(message.contains(build), message);
  }
}
