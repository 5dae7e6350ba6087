package io.epistream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;

/** A process of its own, with its output in a file. Closing it is kill -9. */
public final class Program implements AutoCloseable {
  /** The launcher of the JVM that runs the tests. */
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private final Process process;
  private final Path log;

  public Program(Path folder, Object... command) throws IOException {
    this(folder, Map.of(), Arrays.asList(command));
  }

  private Program(Path folder, Map<String, String> environment, List<?> command)
      throws IOException {
    log = Files.createTempFile(folder, "process", ".log");
    var builder = new ProcessBuilder(command.stream().map(String::valueOf).toList());
    builder.environment().putAll(environment);
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Starts a program with more environment variables. */
  public static Program with(Map<String, String> environment, Path folder, Object... command)
      throws IOException {
    return new Program(folder, environment, Arrays.asList(command));
  }

  /** Starts a main class from the tests' class path. */
  public static Program java(Path folder, String mainClass, Object... args) throws IOException {
    return java(Map.of(), folder, mainClass, args);
  }

  /** Starts one with more environment variables. */
  public static Program java(
      Map<String, String> environment, Path folder, String mainClass, Object... args)
      throws IOException {
    Stream<Object> jvm =
        Stream.of(
            JAVA,
            "-Xmx700m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            mainClass);
    return with(environment, folder, Stream.concat(jvm, Arrays.stream(args)).toArray());
  }

  /** Starts an {@code epistream} command. */
  public static Program epistream(Path folder, Object... args) throws IOException {
    return java(folder, Main.class.getName(), args);
  }

  /** Runs a program to its end, and returns its output if it succeeded. */
  public static String run(Path folder, Object... command)
      throws IOException, InterruptedException {
    try (var program = new Program(folder, command)) {
      if (program.awaitExit() != 0) {
        throw new AssertionError(List.of(command) + " failed: " + program.output());
      }
      return program.output();
    }
  }

  /** Returns the output so far, which may end in the middle of a character. */
  public String output() {
    try {
      return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Program awaitOutput(String text) {
    awaitMatch(Pattern.quote(text));
    return this;
  }

  /** Returns the first match in the output. If none comes, it ends the program and fails. */
  public MatchResult awaitMatch(String regex) {
    Pattern pattern = Pattern.compile(regex);
    try {
      await()
          .atMost(RunningService.PATIENCE)
          .until(() -> !process.isAlive() || pattern.matcher(output()).find());
    } catch (ConditionTimeoutException e) {
      close();
    }
    return pattern
        .matcher(output())
        .results()
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + regex + " in: " + output()));
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Sends a signal, such as STOP or CONT. */
  public void signal(String name) throws IOException, InterruptedException {
    run(log.getParent(), "sh", "-c", "kill -" + name + " " + process.pid());
  }

  /** Sends SIGTERM, and returns the exit code. */
  public int stop() throws InterruptedException {
    process.destroy();
    return awaitExit();
  }

  public int awaitExit() throws InterruptedException {
    assertThat(process.waitFor(RunningService.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    return process.exitValue();
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
    }
    process.destroyForcibly().onExit().join();
  }
}
