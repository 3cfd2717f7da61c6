package org.layeredfmm.spark.internal.storage;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.layeredfmm.model.InvalidInputException;

/**
 * The log in which a Spark stream lists the files that it has committed. Any others in its folder
 * are left from failed attempts, and repeat rows.
 */
final class StreamLog {
  static final String FOLDER = "_spark_metadata";

  private static final String COMPACT = ".compact";
  private static final ObjectMapper JSON = new ObjectMapper();

  private StreamLog() {}

  /** Returns the committed files' names, which are unique, and stay true if the folder is moved. */
  static Set<String> committed(FileSystem system, Path log) throws IOException {
    List<Path> newestFirst =
        Arrays.stream(system.listStatus(log))
            .map(FileStatus::getPath)
            .filter(batch -> batch.getName().matches("\\d{1,18}(\\.compact)?"))
            .sorted(
                Comparator.comparingLong(
                    batch -> -Long.parseLong(batch.getName().replace(COMPACT, ""))))
            .toList();
    Set<String> names = new HashSet<>();
    for (Path batch : newestFirst) {
      addNames(system, batch, names);
      if (batch.getName().endsWith(COMPACT)) {
        break; // It repeats all before it.
      }
    }
    return names;
  }

  private static void addNames(FileSystem system, Path batch, Set<String> names)
      throws IOException {
    String fault = Storage.show(batch) + ": the stream's log is damaged, or not of version v1";
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(system.open(batch), StandardCharsets.UTF_8))) {
      if (!"v1".equals(lines.readLine())) {
        throw new InvalidInputException(fault);
      }
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        JsonNode entry = JSON.readTree(line);
        if (entry.path("action").asText().equals("add")) {
          String path = entry.path("path").asText();
          names.add(path.substring(path.lastIndexOf('/') + 1));
        }
      }
    } catch (JsonProcessingException e) {
      throw new InvalidInputException(fault, e);
    }
  }
}
