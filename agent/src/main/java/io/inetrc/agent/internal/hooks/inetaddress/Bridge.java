package io.inetrc.agent.internal.hooks.inetaddress;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Jvm;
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
  private volatile @Nullable Dispatch dispatch;

  private Bridge(AgentRuntime runtime) {
    this.runtime = runtime;
  }

  static void connect(AgentRuntime runtime) {
    Bridge bridge = new Bridge(runtime);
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
    return made != null ? made : makeDispatch();
  }

  private synchronized Dispatch makeDispatch() {
    if (dispatch == null) {
      dispatch = new Dispatch(runtime, mayPatchUrl());
    }
    return dispatch;
  }
}
