package io.inetrc.agent.internal.hooks;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.support.Privileged;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The agent's one transformer. It keeps the wanted hooks in their classes, also through another
 * agent's retransformation. A hook that fails draws one warning, and leaves the class as it was.
 */
public final class Patcher implements ClassFileTransformer {
  private final Instrumentation instrumentation;
  private final AgentRuntime runtime;
  private final List<Hook> known = new ArrayList<>();
  private final List<Hook> prepared = new ArrayList<>();
  private final Map<Hook, String> warnings = new ConcurrentHashMap<>();
  // An array, because walking it loads no class.
  private volatile Hook[] active = {};

  private Patcher(Instrumentation instrumentation, AgentRuntime runtime) {
    this.instrumentation = instrumentation;
    this.runtime = runtime;
  }

  public static Patcher install(Instrumentation instrumentation, AgentRuntime runtime) {
    JavaNet.open(instrumentation);
    Patcher patcher = new Patcher(instrumentation, runtime);
    instrumentation.addTransformer(patcher, true);
    return patcher;
  }

  /** The hooks count from the next {@link #follow} on. */
  public synchronized void add(List<? extends Hook> hooks) {
    known.addAll(hooks);
  }

  /** Puts in the hooks that these settings want, and takes out the others. */
  public synchronized void follow(Inetrc settings) {
    List<Hook> wanted = new ArrayList<>();
    for (Hook hook : known) {
      boolean mayAct = settings.enabled() && (!settings.audit() || hook.observes());
      if (mayAct && hook.isWanted(settings) && prepare(hook)) {
        wanted.add(hook);
      }
    }
    switchTo(wanted);
  }

  public synchronized void takeAllOut() {
    switchTo(List.of());
  }

  /** Returns the warning that the hook has drawn, if it has ever failed. */
  public @Nullable String failureOf(Hook hook) {
    return warnings.get(hook);
  }

  private boolean prepare(Hook hook) {
    try {
      if (!prepared.contains(hook)) {
        hook.prepare(instrumentation);
        prepared.add(hook);
      }
      return true;
    } catch (Exception | LinkageError e) {
      failed(hook, "any class of this JVM", e);
      return false;
    }
  }

  private void switchTo(List<Hook> wanted) {
    List<Hook> before = List.of(active);
    for (Hook hook : before) {
      if (!wanted.contains(hook)) {
        hook.takingOut();
      }
    }
    active = wanted.toArray(new Hook[0]);
    Class<?>[] loaded = null;
    List<Class<?>> done = new ArrayList<>();
    for (Hook hook : known) {
      if (before.contains(hook) == wanted.contains(hook)) {
        continue;
      }
      // Even in premain, because an earlier agent may have loaded anything.
      loaded = loaded == null ? instrumentation.getAllLoadedClasses() : loaded;
      for (Class<?> type : loaded) {
        if (hook.touches(type) && !type.isArray() && !done.contains(type)) {
          done.add(type);
          retransform(hook, type);
        }
      }
    }
    for (Hook hook : wanted) {
      if (!before.contains(hook)) {
        hook.putIn();
      }
    }
  }

  private void retransform(Hook hook, Class<?> type) {
    try {
      instrumentation.retransformClasses(type);
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      failed(hook, type.getName(), e);
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] original) {
    byte[] bytes = original;
    for (Hook hook : active) {
      if (name != null && hook.touches(name)) {
        bytes = patchPrivileged(hook, name, loader, bytes);
      }
    }
    return bytes == original ? null : bytes;
  }

  // The application's frames are on the stack of a thread that loads a class.
  private byte[] patchPrivileged(
      Hook hook, String name, @Nullable ClassLoader loader, byte[] bytes) {
    return Privileged.isNeeded()
        ? Privileged.call(() -> patch(hook, name, loader, bytes))
        : patch(hook, name, loader, bytes);
  }

  private byte[] patch(Hook hook, String name, @Nullable ClassLoader loader, byte[] bytes) {
    try {
      return hook.patch(name, loader, bytes);
    } catch (Exception | LinkageError e) {
      // The JVM would swallow it.
      failed(hook, name.replace('/', '.'), e);
      return bytes;
    }
  }

  private void failed(Hook hook, String className, Throwable cause) {
    boolean isWorded = cause instanceof IllegalStateException && cause.getMessage() != null;
    String warning = hook.warning(className, String.valueOf(isWorded ? cause.getMessage() : cause));
    if (warnings.putIfAbsent(hook, warning) == null) {
      runtime.log().warn(warning);
    }
  }
}
