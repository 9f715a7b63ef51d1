package io.inetrc.agent.internal.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.Wire;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the JVMs that have the agent. On Linux it only reads /proc, and so disturbs none. */
public final class AgentJvms {
  private static final Set<String> TAKE_A_VALUE =
      Set.of(
          "-cp",
          "-classpath",
          "--class-path",
          "-p",
          "--module-path",
          "--upgrade-module-path",
          "--add-modules",
          "--limit-modules",
          "--add-opens",
          "--add-exports",
          "--add-reads",
          "--patch-module",
          "--enable-native-access",
          "--source");

  private AgentJvms() {}

  public static List<AgentJvm> find() throws Failure {
    List<AgentJvm> found = Processes.isLinux() ? inProc() : byAttaching();
    return found.stream()
        .filter(jvm -> jvm.pid() != ProcessHandle.current().pid())
        .sorted(Comparator.comparingLong(AgentJvm::pid))
        .toList();
  }

  private static List<AgentJvm> inProc() {
    List<AgentJvm> found = new ArrayList<>();
    for (ProcessHandle process : ProcessHandle.allProcesses().toList()) {
      Path proc = Path.of("/proc", Long.toString(process.pid()));
      try {
        String version =
            mayHaveAgent(proc) ? AgentJars.versionAmong(list(proc.resolve("fd"))) : null;
        String main = version == null ? "" : mainOf(read(proc.resolve("cmdline")).split("\0", -1));
        // A JVM that runs the jar itself is another command.
        if (version != null && AgentJars.versionOf(asSeenBy(proc, main)) == null) {
          found.add(new AgentJvm(process.pid(), userOf(process.pid()), version, main));
        }
      } catch (IOException | UncheckedIOException goneOrAnotherUsers) {
        // `status PID` could not reach it either.
      }
    }
    return found;
  }

  // A jar that merely lies on the class path is open too. A provider at work has our threads.
  private static boolean mayHaveAgent(Path proc) throws IOException {
    String maps = read(proc.resolve("maps"));
    return maps.contains("/libjvm.so")
        && (maps.contains("/libinstrument.so")
            || list(proc.resolve("task")).stream().anyMatch(AgentJvms::isOurThread));
  }

  private static boolean isOurThread(Path task) {
    try {
      return read(task.resolve("comm")).startsWith("inetrc-");
    } catch (IOException endedMeanwhile) {
      return false;
    }
  }

  private static String mainOf(String[] words) {
    for (int i = 1; i < words.length; i++) {
      if (TAKE_A_VALUE.contains(words[i])) {
        i++;
      } else if (words[i].startsWith("--module=")) {
        return words[i].substring("--module=".length());
      } else if (!words[i].isEmpty() && !words[i].startsWith("-")) {
        // An @file may hold the main class, and then what follows it is an argument.
        return words[i];
      }
    }
    return words[0];
  }

  private static File asSeenBy(Path proc, String file) {
    return new File(proc + (file.startsWith("/") ? "/root" : "/cwd/") + file);
  }

  private static List<AgentJvm> byAttaching() throws Failure {
    Remote.requireAttachModule();
    List<AgentJvm> found = new ArrayList<>();
    for (Map.Entry<Long, String> listed : AttachedJvm.listed().entrySet()) {
      long pid = listed.getKey();
      try (AttachedJvm jvm = AttachedJvm.open(new Target(pid, pid, Wire.directory(), null))) {
        if (jvm.hasLoaded(AgentRuntime.class.getName())) {
          found.add(new AgentJvm(pid, userOf(pid), null, listed.getValue().split(" ", 2)[0]));
        }
      } catch (IOException | Failure goneOrUnwilling) {
        // `status PID` could not reach it either.
      }
    }
    return found;
  }

  private static @Nullable String userOf(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().user()).orElse(null);
  }

  private static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
