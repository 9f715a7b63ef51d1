package io.inetrc.agent.internal.start;

import io.inetrc.agent.internal.monitor.Version;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts the agent into this JVM, and knows how that went. */
final class Installation {
  private static final String AGENT = "agent";
  private static final String PROVIDER = "provider";

  private final AgentRuntime runtime;
  private volatile @Nullable String mode;
  private volatile @Nullable Instrumentation offered;
  private volatile @Nullable Hooks hooks;
  private List<String> warned = List.of();

  Installation(AgentRuntime runtime) {
    this.runtime = runtime;
  }

  /** To be called once, with the settings in force. */
  void asAgent(Instrumentation instrumentation) {
    Hooks installed = Hooks.install(instrumentation, runtime);
    hooks = installed;
    if (installed.failure() == null) {
      installedAs(AGENT);
    }
  }

  /** To be called once, when the JVM's lookups have begun to come to our provider. */
  void asProvider() {
    installedAs(PROVIDER);
    runtime.follow(this::warnOnce);
  }

  /** Keeps the means to install the agent, should {@link #attach} ask for that. */
  void offer(Instrumentation instrumentation) {
    offered = instrumentation;
  }

  /** Installs the agent in a running JVM, or gives it other settings. */
  void attach(Inetrc settings) {
    boolean isNew = !runtime.isConfigured();
    runtime.configure(settings);
    if (isNew) {
      asAgent(Objects.requireNonNull(offered));
    }
  }

  /** Returns null until the agent is installed. */
  @Nullable String mode() {
    return mode;
  }

  /** Returns why the agent leaves this JVM alone whatever the settings say, or null. */
  @Nullable String whyAside() {
    Hooks installed = hooks;
    return installed == null ? null : installed.failure();
  }

  /** What these settings ask for in vain, given the way that the agent came in. */
  List<String> warnings(Inetrc settings) {
    return PROVIDER.equals(mode) && settings.avoidFailedSeconds() > 0
        ? List.of("avoid_failed has no effect in a provider: use -javaagent")
        : List.of();
  }

  private synchronized void warnOnce(Inetrc settings) {
    List<String> warnings = warnings(settings);
    for (String warning : warnings) {
      if (!warned.contains(warning)) {
        runtime.log().warn(warning);
      }
    }
    warned = warnings;
  }

  private void installedAs(String how) {
    mode = how;
    Inetrc inetrc = runtime.inetrc();
    if (inetrc.logsInfo()) {
      runtime.log().info("inetrc-agent " + Version.get() + " started as " + how + source(inetrc));
    }
  }

  private static String source(Inetrc inetrc) {
    String file = inetrc.path() == null ? "" : ", file " + inetrc.path();
    return inetrc.inlineTerms().isEmpty() ? file : file + ", terms " + inetrc.inlineTerms();
  }
}
