package io.inetrc.agent.internal.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.Failure.Kind;
import io.inetrc.agent.internal.control.Wire;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Looks a process over before it is attached to. Attaching sends SIGQUIT, which ends any process
 * that does not expect it, and JDK 17 sends it without looking.
 */
final class Processes {
  private static final int SIGQUIT_BIT = 2;
  private static final String DISABLED = "-XX:+DisableAttachMechanism";
  private static final String ENABLED = "-XX:-DisableAttachMechanism";

  /**
   * The first JDK that we know to look in the /tmp of a process whose id is the same as outside.
   */
  private static final int FINDS_PRIVATE_TMP = 25;

  private final long pid;
  private final Path proc;

  private Processes(long pid) {
    this.pid = pid;
    proc = Path.of("/proc", Long.toString(pid));
  }

  static boolean isLinux() {
    return System.getProperty("os.name").equals("Linux");
  }

  static Target inspect(long pid) throws Failure, IOException {
    Processes process = new Processes(pid);
    try {
      return isLinux() ? process.onLinux() : process.elsewhere();
    } catch (NoSuchFileException e) {
      throw process.missing();
    } catch (AccessDeniedException e) {
      throw new Failure(
          Kind.ATTACH_FORBIDDEN,
          "no permission to inspect process " + pid + "; run this as its user, or as root");
    }
  }

  private Target elsewhere() throws Failure {
    if (ProcessHandle.of(pid).isEmpty()) {
      throw missing();
    }
    if (!AttachedJvm.listed().containsKey(pid)) {
      throw new Failure(
          Kind.NOT_A_JVM, "process " + pid + " is not a JVM of this user that allows attaching");
    }
    return new Target(pid, pid, Wire.directory(), null);
  }

  private Target onLinux() throws Failure, IOException {
    Map<String, String> status = pairs(read("status"), "\n", ':');
    String process = status.getOrDefault("Tgid", "").strip();
    if (!process.equals(Long.toString(pid))) {
      throw new Failure(Kind.NO_SUCH_PROCESS, pid + " is a thread of process " + process);
    }
    if (!read("maps").contains("/libjvm.so")) {
      String name = status.getOrDefault("Name", "").strip();
      throw new Failure(Kind.NOT_A_JVM, "process " + pid + " (" + name + ") is not a JVM");
    }
    if (words(status, "State").get(0).equalsIgnoreCase("T")) {
      throw new Failure(Kind.FAILED, "JVM " + pid + " is stopped, and cannot answer");
    }
    List<String> pids = status.containsKey("NSpid") ? words(status, "NSpid") : List.of(process);
    Target target =
        new Target(
            pid,
            Long.parseLong(pids.get(pids.size() - 1)),
            proc.resolve("root/tmp"),
            Integer.parseUnsignedInt(words(status, "Uid").get(1)));
    requireReachableTmp(target);
    requireAttachable(target, new BigInteger(words(status, "SigCgt").get(0), 16));
    return target;
  }

  private void requireReachableTmp(Target target) throws Failure, IOException {
    Path tmp = target.tmp();
    // From outside a container, a link in it would lead to our own files.
    boolean ours = Files.isSameFile(proc.resolve("root"), Path.of("/"));
    if (!Files.isWritable(tmp) || !(ours || Files.isDirectory(tmp, NOFOLLOW_LINKS))) {
      throw new Failure(
          Kind.FAILED, "JVM " + pid + " has no writable directory /tmp, which attaching needs");
    }
    if (target.innerPid() == pid
        && Runtime.version().feature() < FINDS_PRIVATE_TMP
        && !Files.isSameFile(tmp, Wire.directory())) {
      throw new Failure(
          Kind.FAILED,
          "JVM "
              + pid
              + " has a /tmp of its own, in which this JDK does not look; run this command with"
              + " JDK 25 or later");
    }
  }

  private void requireAttachable(Target target, BigInteger caughtSignals)
      throws Failure, IOException {
    if (Files.exists(target.tmp().resolve(".java_pid" + target.innerPid()))) {
      return;
    }
    // The JVM reads its options in this order, and the last one counts.
    Map<String, String> variables = pairs(read("environ"), "\0", '=');
    String options =
        variables.getOrDefault("JAVA_TOOL_OPTIONS", "")
            + variables.getOrDefault("JDK_JAVA_OPTIONS", "")
            + read("cmdline")
            + variables.getOrDefault("_JAVA_OPTIONS", "");
    if (options.lastIndexOf(DISABLED) > options.lastIndexOf(ENABLED)) {
      throw AttachedJvm.forbidden(pid);
    }
    if (!caughtSignals.testBit(SIGQUIT_BIT)) {
      throw new Failure(
          Kind.ATTACH_FORBIDDEN,
          "JVM "
              + pid
              + " would not survive the attach signal: it is still starting, or runs with -Xrs"
              + " and has no attach socket");
    }
  }

  private Failure missing() {
    return new Failure(Kind.NO_SUCH_PROCESS, "there is no process " + pid);
  }

  private String read(String file) throws IOException {
    return new String(Files.readAllBytes(proc.resolve(file)), UTF_8);
  }

  private static List<String> words(Map<String, String> status, String key) {
    return List.of(status.getOrDefault(key, "").strip().split("\\s+", -1));
  }

  private static Map<String, String> pairs(String text, String between, char within) {
    Map<String, String> pairs = new HashMap<>();
    for (String pair : text.split(between, -1)) {
      int at = pair.indexOf(within);
      if (at > 0) {
        pairs.put(pair.substring(0, at), pair.substring(at + 1));
      }
    }
    return pairs;
  }
}
