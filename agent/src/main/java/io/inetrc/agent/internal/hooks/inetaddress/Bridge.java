package io.inetrc.agent.internal.hooks.inetaddress;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Jvm;
import io.inetrc.agent.internal.runtime.Lookups;
import io.inetrc.internal.support.Privileged;
import java.net.InetAddress;
import java.net.InetrcBridge;
import java.net.UnknownHostException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Our end of the bridge. It can be loaded only once its superclass has been defined. */
final class Bridge extends InetrcBridge implements Supplier<Jvm> {
  private final AgentRuntime runtime;

  private Bridge(AgentRuntime runtime) {
    this.runtime = runtime;
  }

  static void connect(AgentRuntime runtime) {
    Bridge bridge = new Bridge(runtime);
    runtime.runOn(bridge);
    install(bridge);
  }

  @Override
  public Jvm get() {
    return JdkInternals.open();
  }

  @Override
  protected InetAddress @Nullable [] addresses(String host) throws UnknownHostException {
    Lookups lookups = runtime.lookups();
    return lookups == null ? null : lookups.addresses(host);
  }

  @Override
  protected InetAddress @Nullable [] identity(String host) throws UnknownHostException {
    Lookups lookups = runtime.lookups();
    return lookups == null ? null : lookups.identity(host);
  }

  @Override
  protected @Nullable InetAddress urlIdentity(String host) throws UnknownHostException {
    Lookups lookups = runtime.lookups();
    return lookups == null ? null : lookups.urlIdentity(host);
  }

  @Override
  protected String name(byte[] address) throws UnknownHostException {
    Lookups lookups = runtime.lookups();
    String name = lookups == null ? null : lookups.name(address);
    return name != null
        ? name
        : Privileged.call(() -> get().name(InetAddress.getByAddress(address)));
  }
}
