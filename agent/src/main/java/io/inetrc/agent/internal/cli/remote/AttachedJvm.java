package io.inetrc.agent.internal.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.Failure.Kind;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import net.bytebuddy.agent.ByteBuddyAgent;

/** The JDK's attach mechanism. Nothing else links the module {@code jdk.attach}. */
final class AttachedJvm implements AutoCloseable {
  private final long pid;
  private final VirtualMachine jvm;

  private AttachedJvm(long pid, VirtualMachine jvm) {
    this.pid = pid;
    this.jvm = jvm;
  }

  /** This user's JVMs that allow attaching, with their commands. */
  static Map<Long, String> listed() {
    Map<Long, String> jvms = new HashMap<>();
    VirtualMachine.list().forEach(jvm -> jvms.put(Long.parseLong(jvm.id()), jvm.displayName()));
    return jvms;
  }

  static AttachedJvm open(Target target) throws Failure, IOException {
    long pid = target.pid();
    try {
      return new AttachedJvm(pid, VirtualMachine.attach(Long.toString(pid)));
    } catch (AttachNotSupportedException e) {
      throw String.valueOf(e.getMessage()).contains("does not support the attach mechanism")
          ? forbidden(pid)
          : new Failure(
              Kind.ATTACH_FORBIDDEN, "JVM " + pid + " did not let us attach: " + e.getMessage());
    }
  }

  static Failure forbidden(long pid) {
    return new Failure(
        Kind.ATTACH_FORBIDDEN, "JVM " + pid + " forbids attaching (-XX:+DisableAttachMechanism)");
  }

  Properties properties() throws IOException {
    return jvm.getSystemProperties();
  }

  /** Asks as jcmd would, which runs no code of ours there and leaves nothing behind. */
  boolean hasLoaded(String className) throws IOException {
    try (InputStream reply =
        (InputStream)
            jvm.getClass()
                .getMethod("executeJCmd", String.class)
                .invoke(jvm, "VM.class_hierarchy " + className)) {
      return new String(reply.readAllBytes(), UTF_8).contains(className + "/");
    } catch (InvocationTargetException e) {
      throw new IOException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IOException("this command needs a HotSpot JDK, and java -jar", e);
    }
  }

  /** Takes the jar's path as the JVM sees it, which is the agent's argument too. */
  void load(String jar) throws Failure {
    try {
      ByteBuddyAgent.attach(new File(jar), Long.toString(pid), jar);
    } catch (IllegalStateException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String why = String.valueOf(cause.getMessage());
      if (why.contains("EnableDynamicAgentLoading")) {
        throw new Failure(
            Kind.ATTACH_FORBIDDEN,
            "JVM " + pid + " forbids loading an agent late (-XX:-EnableDynamicAgentLoading)");
      }
      throw new Failure(Kind.FAILED, "JVM " + pid + " could not load the agent: " + why);
    }
  }

  @Override
  public void close() throws IOException {
    jvm.detach();
  }
}
