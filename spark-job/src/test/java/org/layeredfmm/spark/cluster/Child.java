package org.layeredfmm.spark.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that a test starts, and ends together with all that it started in turn. */
final class Child implements AutoCloseable {
  static final String LOOPBACK = "127.0.0.1";
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** Only so that a hang ends the build. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final Process process;
  private final Path log;

  /** Starts a command in a folder, which also takes its log. */
  Child(Path folder, List<String> command) throws IOException {
    log = Files.createTempFile(folder, "process", ".log");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Waits for the process to say something. */
  void awaitOutput(String text) throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!output().contains(text)) {
      assertTrue(process.isAlive() && Instant.now().isBefore(deadline), output());
      Thread.sleep(100);
    }
  }

  /** Waits for the process to end with this status, and returns its output. */
  String awaitExit(int status) throws IOException, InterruptedException {
    assertTrue(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS), output());
    assertEquals(status, process.exitValue(), output());
    return output();
  }

  /** Sends SIGTERM, as a scheduler does to cancel a job. */
  void terminate() {
    process.destroy();
  }

  @Override
  public void close() {
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    all.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private String output() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }
}
