package io.inetrc.agent.internal.hook;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.net.URL;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * Patches {@code InetAddress} and {@code URL}, initialising neither. The transformer stays, so that
 * the patches survive another agent's retransformation.
 */
public final class InetAddressHook implements ClassFileTransformer {
  private volatile boolean inetAddressPatched;
  private volatile @Nullable RuntimeException problem;

  private InetAddressHook() {}

  public static void install(Instrumentation instrumentation, AgentRuntime runtime)
      throws HookException {
    InetAddressHook hook = new InetAddressHook();
    try {
      JavaNet.open(instrumentation);
      JavaNet.define("InetrcBridge");
      Bridge.connect(runtime);
      instrumentation.addTransformer(hook, true);
      hook.patch(instrumentation);
    } catch (IOException
        | ReflectiveOperationException
        | UnmodifiableClassException
        | RuntimeException
        | LinkageError e) {
      instrumentation.removeTransformer(hook);
      throw new HookException(e);
    }
  }

  private void patch(Instrumentation instrumentation)
      throws ClassNotFoundException, UnmodifiableClassException {
    // At start-up this loads the class, which is cheaper than retransforming it.
    Class<?> inetAddress = Class.forName("java.net.InetAddress", false, null);
    if (inetAddressPatched) {
      instrumentation.retransformClasses(URL.class);
    } else {
      instrumentation.retransformClasses(URL.class, inetAddress);
    }
    if (problem != null) {
      throw problem;
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    try {
      if (JdkPatch.INET_ADDRESS.equals(name)) {
        byte[] patched = JdkPatch.apply(bytes);
        inetAddressPatched = true;
        return patched;
      }
      return JdkPatch.URL.equals(name) ? JdkPatch.apply(bytes) : null;
    } catch (RuntimeException e) {
      // The JVM would swallow it.
      problem = e;
      return null;
    }
  }
}
