package io.inetrc.agent.internal.hooks.sockets;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Lookups;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.InetrcConnectBridge;
import java.net.SocketAddress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Our end of the bridge. It can be loaded only once its superclass has been defined. Until a lookup
 * has started the resolver there is no order to change, and connects are not followed.
 */
final class ConnectBridge extends InetrcConnectBridge {
  private final AgentRuntime runtime;
  private volatile @Nullable PendingConnects attempts;

  private ConnectBridge(AgentRuntime runtime) {
    this.runtime = runtime;
  }

  static void connect(AgentRuntime runtime) {
    install(new ConnectBridge(runtime));
  }

  @Override
  protected void onBegun(@Nullable SocketAddress remote, Object socket) {
    Lookups lookups = runtime.lookupsIfStarted();
    if (lookups != null && remote instanceof InetSocketAddress target && !target.isUnresolved()) {
      try {
        // Netty's native datagram channels connect through the same code, and always succeed.
        if (!socket.getClass().getName().contains("Datagram")
            && !isNameServer(target, lookups.engine())) {
          attempts(lookups.engine()).begun(socket, target);
        }
      } catch (RuntimeException | LinkageError fault) {
        runtime.fault(fault);
      }
    }
  }

  @Override
  protected void onResumed(Object socket) {
    tell(known -> known.resumed(socket));
  }

  @Override
  protected void onReturned(boolean connected, Object socket) {
    tell(known -> known.returned(socket, connected));
  }

  @Override
  protected void onThrew(Throwable thrown, Object socket) {
    tell(known -> known.threw(socket, thrown));
  }

  @Override
  protected void onClosing(Object socket) {
    tell(known -> known.closing(socket));
  }

  @Override
  protected void onTimedOut(@Nullable String message) {
    Lookups lookups = runtime.lookupsIfStarted();
    InetAddress address = lookups == null ? null : Symptoms.addressIn(message);
    if (lookups != null && address != null) {
      lookups.engine().failedAddresses().failed(address);
    }
  }

  private synchronized PendingConnects attempts(Engine engine) {
    if (attempts == null) {
      attempts = new PendingConnects(engine.failedAddresses(), Clock.SYSTEM);
    }
    return attempts;
  }

  private void tell(Consumer<PendingConnects> event) {
    PendingConnects known = attempts;
    if (known != null) {
      try {
        event.accept(known);
      } catch (RuntimeException | LinkageError fault) {
        runtime.fault(fault);
      }
    }
  }

  // The resolver's own connects run on the application's threads, like any other.
  private static boolean isNameServer(InetSocketAddress target, Engine engine) {
    for (Server server : engine.settings().dns().allServers()) {
      if (server.port() == target.getPort()
          && server.address().equals(IpAddress.of(target.getAddress()))) {
        return true;
      }
    }
    return false;
  }
}
