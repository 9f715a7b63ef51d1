package io.inetrc.agent.internal.start;

import io.inetrc.agent.internal.hooks.pools.Pools;
import io.inetrc.agent.internal.monitor.Version;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts the agent into this JVM, and knows how that went. */
final class Installation implements Consumer<Inetrc> {
  private static final String AGENT = "agent";
  private static final String PROVIDER = "provider";

  private final AgentRuntime runtime;
  private volatile @Nullable String mode;
  private volatile @Nullable String refusal;
  private volatile @Nullable Instrumentation offered;
  private volatile @Nullable Hooks hooks;
  private List<String> warned = List.of();
  private boolean watching;

  Installation(AgentRuntime runtime) {
    this.runtime = runtime;
    String veto = Vetoes.find();
    if (veto != null) {
      standAside(veto);
    }
  }

  /** To be called once, with the settings in force. */
  void asAgent(Instrumentation instrumentation) {
    try {
      hooks = Hooks.install(instrumentation, runtime);
    } catch (RuntimeException | LinkageError e) {
      String warning = "cannot hook this JVM: " + e + "; the JDK resolves names as usual";
      standAside(warning);
      runtime.log().warn(warning);
    }
    if (whyAside() == null) {
      installedAs(AGENT);
    }
  }

  /** To be called once, when the JVM's lookups have begun to come to our provider. */
  void asProvider() {
    installedAs(PROVIDER);
  }

  /** Keeps the means to install the agent, should {@link #attach} ask for that. */
  void offer(Instrumentation instrumentation) {
    offered = instrumentation;
  }

  /** Installs the agent in a running JVM, or gives it other settings, unless it stands aside. */
  void attach(Inetrc settings) {
    if (whyAside() != null) {
      return;
    }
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
    return installed == null ? refusal : installed.failure();
  }

  /** Returns null unless the settings have asked for draining at some time. */
  @Nullable Pools pools() {
    Hooks installed = hooks;
    return installed == null ? null : installed.pools();
  }

  /** What these settings ask for in vain, given the way that the agent came in. */
  List<String> warnings(Inetrc settings) {
    if (!PROVIDER.equals(mode)) {
      return List.of();
    }
    return Hooks.termsThatNeedThem(settings).stream()
        .map(term -> term + " has no effect in a provider: use -javaagent")
        .toList();
  }

  @Override
  public void accept(Inetrc settings) {
    List<String> warnings = warnings(settings);
    List<String> before;
    synchronized (this) {
      before = warned;
      warned = warnings;
      if (!watching && mattersWithoutLookups(settings) && runtime.lookupsIfStarted() == null) {
        watching = true;
        EarlyWatch.start(runtime);
      }
    }
    for (String warning : warnings) {
      if (!before.contains(warning)) {
        runtime.log().warn(warning);
      }
    }
  }

  // Otherwise no thread is started until the first lookup.
  private static boolean mattersWithoutLookups(Inetrc settings) {
    return !settings.enabled() || settings.audit() || Hooks.changesSockets(settings);
  }

  private void standAside(String reason) {
    refusal = reason;
    runtime.standAside();
  }

  private void installedAs(String how) {
    mode = how;
    Inetrc inetrc = runtime.inetrc();
    if (inetrc.logsInfo()) {
      runtime.log().info("inetrc-agent " + Version.get() + " started as " + how + source(inetrc));
    }
    for (String warning : Misspellings.warnings()) {
      runtime.log().warn(warning);
    }
    runtime.follow(this);
  }

  private static String source(Inetrc inetrc) {
    String file = inetrc.path() == null ? "" : ", file " + inetrc.path();
    return inetrc.inlineTerms().isEmpty() ? file : file + ", terms " + inetrc.inlineTerms();
  }
}
