package io.inetrc.agent.internal.hooks.inetaddress;

import io.inetrc.agent.internal.hooks.Hook;
import io.inetrc.agent.internal.hooks.JavaNet;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.InetAddress;
import java.net.URL;
import org.jspecify.annotations.Nullable;

/** Patches {@code InetAddress} and {@code URL}, initialising neither. */
public final class InetAddressHook implements Hook {
  private final AgentRuntime runtime;
  private volatile boolean patchesUrl;

  public InetAddressHook(AgentRuntime runtime) {
    this.runtime = runtime;
  }

  @Override
  public boolean isWanted(Inetrc settings) {
    return true;
  }

  @Override
  public boolean observes() {
    return true;
  }

  @Override
  public boolean touches(String className) {
    return className.equals(JdkPatch.INET_ADDRESS)
        || (patchesUrl && className.equals(JdkPatch.URL));
  }

  // At start-up this loads InetAddress, patched, which is cheaper than retransforming it.
  @Override
  public boolean touches(Class<?> loaded) {
    return loaded == InetAddress.class || (patchesUrl && loaded == URL.class);
  }

  @Override
  public void prepare(Instrumentation instrumentation) throws IOException, IllegalAccessException {
    JavaNet.define("InetrcBridge");
    Bridge.connect(runtime, instrumentation);
    patchesUrl = Bridge.mayPatchUrl();
  }

  @Override
  public void putIn() {
    Bridge.takeOver();
  }

  @Override
  public byte[] patch(String className, @Nullable ClassLoader loader, byte[] bytes) {
    return JdkPatch.apply(bytes);
  }

  @Override
  public String warning(String className, String problem) {
    return "cannot hook this JVM's InetAddress: " + problem + "; the JDK resolves names as usual";
  }
}
