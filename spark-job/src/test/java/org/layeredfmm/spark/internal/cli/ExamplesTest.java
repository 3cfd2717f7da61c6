package org.layeredfmm.spark.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.spark.internal.config.MediumFile;
import org.layeredfmm.spark.internal.config.Report;
import org.layeredfmm.spark.internal.input.LocalTables;
import org.layeredfmm.spark.internal.table.TableKind;

/** Runs the demo, and the commands of the tutorial and of the comments in conf/ as they stand. */
class ExamplesTest {
  private static final Pattern COMMAND = Pattern.compile("(?m)^(?:#   )?submit/fmm (?!demo)(.*)$");
  private static final Pattern SAVED_FILE =
      Pattern.compile("(?s)Save this as `(.*?)`.*?```\\w+\n(.*?)```");

  @TempDir Path folder;

  @Test
  void theDemoVerifiesItsFieldOnSparkAndDrawsIt() throws IOException {
    Outcome outcome =
        Outcome.of(folder, "demo --per-layer 100 --threads 2 --output @demo").assertDone();
    assertTrue(outcome.out().contains("PASSED: within the tolerance 1e-6"), outcome.out());
    assertTrue(ImageIO.read(folder.resolve("demo/field.png").toFile()).getWidth() > 500);
    Report report =
        Report.parse(Files.readString(folder.resolve("demo/fields/_report.json")), "demo");
    assertTrue(report.hasMedium(MediumFile.read("../conf/paper-3.conf", new Configuration())));
  }

  @Test
  void theTutorialRunsAndItsLastClaimHolds() throws IOException {
    String tutorial = Files.readString(Path.of("../docs/tutorial.md"));
    for (Matcher saved = SAVED_FILE.matcher(tutorial); saved.find(); ) {
      Files.writeString(folder.resolve(saved.group(1)), saved.group(2));
    }
    assertEquals(4, runCommandsIn(tutorial));

    String received = folder.resolve("received.csv").toString();
    double[] e =
        LocalTables.read(received, TableKind.FIELDS, null, new Configuration(), warning -> {})
            .electric();
    double size = Arrays.stream(e, 0, 6).reduce(0, Math::hypot);
    for (int part = 0; part < 6; part++) {
      assertEquals(e[part], (part < 4 ? 1 : 4) * e[6 + part], 1e-5 * size);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"charging-coil", "circuit-board", "silver-film", "marine-survey"})
  void aCommentedExampleRuns(String name) throws IOException {
    assertEquals(2, runCommandsIn(Files.readString(Path.of("../conf/" + name + ".conf"))));
  }

  private int runCommandsIn(String text) {
    List<String> commands = COMMAND.matcher(text).results().map(match -> match.group(1)).toList();
    for (String command : commands) {
      String placed =
          command
              .replaceAll("(--(?:medium|sources|targets|result|output) )(?!conf/)", "$1@")
              .replace(" conf/", " ../conf/");
      Outcome.of(folder, placed).assertDone();
    }
    return commands.size();
  }
}
