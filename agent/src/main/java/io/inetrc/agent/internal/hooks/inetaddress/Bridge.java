package io.inetrc.agent.internal.hooks.inetaddress;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Jvm;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.net.InetAddress;
import java.net.InetrcBridge;
import java.net.UnknownHostException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Our end of the bridge. It can be loaded only once its superclass has been defined, and keeps
 * {@link Dispatch} out of premain.
 */
final class Bridge extends InetrcBridge implements Supplier<Jvm> {
  private final AgentRuntime runtime;
  private final Instrumentation instrumentation;
  private volatile @Nullable Dispatch dispatch;

  private Bridge(AgentRuntime runtime, Instrumentation instrumentation) {
    this.runtime = runtime;
    this.instrumentation = instrumentation;
  }

  static void connect(AgentRuntime runtime, Instrumentation instrumentation) {
    Bridge bridge = new Bridge(runtime, instrumentation);
    runtime.runOn(bridge);
    install(bridge);
  }

  /** A JVM that assembles an AOT cache crashes if URL was patched in the training run. */
  static boolean mayPatchUrl() {
    return Runtime.version().feature() < 24 || !isTraining();
  }

  /** From now on, what appears in the JDK's cache is the application's doing. */
  static void takeOver() {
    if (isInetAddressInitialised()) {
      JdkCache.dropTheJdksEntries();
    }
  }

  @Override
  public Jvm get() {
    return JdkInternals.open();
  }

  @Override
  protected InetAddress @Nullable [] addresses(String host, @Nullable Object resolver)
      throws UnknownHostException {
    return dispatch().addresses(host, resolver);
  }

  @Override
  protected InetAddress @Nullable [] identity(
      String host, @Nullable Object resolver, boolean useCache) throws UnknownHostException {
    return dispatch().identity(host, resolver, useCache);
  }

  @Override
  protected InetAddress @Nullable [] urlIdentity(String host, @Nullable Object resolver)
      throws UnknownHostException {
    return dispatch().urlIdentity(host, resolver);
  }

  @Override
  protected InetAddress @Nullable [] missed(String host, @Nullable Object resolver)
      throws UnknownHostException {
    return dispatch().missed(host, resolver);
  }

  @Override
  protected String name(byte[] address, @Nullable Object resolver, Object inUse)
      throws UnknownHostException {
    String name = dispatch().name(address, resolver);
    return name != null ? name : JdkInternals.name(inUse, address);
  }

  private Dispatch dispatch() {
    Dispatch made = dispatch;
    return made != null ? made : atTheFirstLookup();
  }

  private Dispatch atTheFirstLookup() {
    Dispatch made;
    synchronized (this) {
      if (dispatch != null) {
        return dispatch;
      }
      made = new Dispatch(runtime, mayPatchUrl());
      dispatch = made;
    }
    runtime.follow(made);
    if (JdkInternals.HAS_PROVIDERS && hasSeveralAgents()) {
      showToLaterAgents();
    }
    return made;
  }

  /**
   * Our premain has loaded InetAddress before they could see it. OpenTelemetry patches it as it
   * loads, so that its own early lookups do not end the JDK's search for a provider.
   */
  private void showToLaterAgents() {
    try {
      instrumentation.retransformClasses(InetAddress.class);
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      runtime.log().warn("another agent cannot change InetAddress, which stays as it is: " + e);
    }
  }
}
