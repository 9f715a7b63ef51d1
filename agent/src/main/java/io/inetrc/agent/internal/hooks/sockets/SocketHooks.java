package io.inetrc.agent.internal.hooks.sockets;

import io.inetrc.agent.internal.hooks.Hook;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import java.util.List;

/** The hooks on the sockets of the JDK and of any copy of Netty. */
public final class SocketHooks {
  private SocketHooks() {}

  public static List<Hook> all(AgentRuntime runtime) {
    Descriptors descriptors = new Descriptors();
    SocketDefaults defaults = new SocketDefaults(descriptors, runtime);
    ConnectTimeouts timeouts = new ConnectTimeouts(descriptors, runtime);
    runtime.follow(defaults::follow);
    runtime.follow(timeouts::follow);
    return List.of(
        new OutcomeHook(runtime),
        new DefaultsHook(defaults, timeouts),
        new TimeoutHook(defaults, timeouts));
  }
}
