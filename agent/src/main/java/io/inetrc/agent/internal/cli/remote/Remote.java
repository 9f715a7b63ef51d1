package io.inetrc.agent.internal.cli.remote;

import io.inetrc.agent.internal.control.Doorbell;
import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.Failure.Kind;
import io.inetrc.agent.internal.control.Reply;
import io.inetrc.agent.internal.control.Request;
import io.inetrc.agent.internal.control.Wire;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Takes a request to the agent in another JVM, loading the agent only if nothing else will do. */
public final class Remote {
  private static final int OLDEST_JAVA = 17;

  /** A running resolver looks for us once a second. */
  private static final Duration USUAL_WAIT = Duration.ofMillis(1300);

  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private Remote() {}

  public static Reply send(long pid, Request request)
      throws Failure, IOException, InterruptedException {
    requireAttachModule();
    if (pid == ProcessHandle.current().pid()) {
      throw new Failure(Kind.NO_SUCH_PROCESS, "process " + pid + " is this command itself");
    }
    Target target = Processes.inspect(pid);
    try (Line line = Line.open(target, PATIENCE);
        AttachedJvm jvm = AttachedJvm.open(target)) {
      Reply reply = line.exchange(request, USUAL_WAIT);
      if (reply != null) {
        return reply;
      }
      if (!jvm.hasLoaded(Doorbell.class.getName())) {
        if (!request.command().equals(Request.ATTACH)
            && !jvm.hasLoaded(AgentRuntime.class.getName())) {
          throw Failure.noAgent(pid);
        }
        loadAgent(jvm, target);
      }
      reply = line.exchange(request, PATIENCE);
      if (reply == null) {
        throw new Failure(
            Kind.FAILED,
            "the agent in JVM " + pid + " did not answer within " + PATIENCE.toSeconds() + " s");
      }
      return reply;
    }
  }

  static void requireAttachModule() throws Failure {
    if (ModuleLayer.boot().findModule("jdk.attach").isEmpty()) {
      throw new Failure(
          Kind.FAILED, "this Java runtime lacks the module jdk.attach; run the command with a JDK");
    }
  }

  private static void loadAgent(AttachedJvm jvm, Target target) throws Failure, IOException {
    String version = jvm.properties().getProperty("java.specification.version", "");
    if (version.matches("1\\.\\d|\\d\\d?") && Double.parseDouble(version) < OLDEST_JAVA) {
      throw new Failure(
          Kind.FAILED,
          "JVM " + target.pid() + " is Java " + version + "; the agent needs " + OLDEST_JAVA);
    }
    Path copy = JarCopy.makeFor(target);
    try {
      jvm.load(Wire.directory().resolve(copy.getFileName()).toString());
    } catch (Failure refused) {
      Files.deleteIfExists(copy);
      throw refused;
    }
  }
}
