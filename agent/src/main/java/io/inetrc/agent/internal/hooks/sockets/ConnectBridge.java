package io.inetrc.agent.internal.hooks.sockets;

import java.net.InetSocketAddress;
import java.net.InetrcConnectBridge;
import java.net.SocketAddress;
import java.nio.channels.Channel;
import org.jspecify.annotations.Nullable;

/** Our end of the bridge. It can be loaded only once its superclass has been defined. */
final class ConnectBridge extends InetrcConnectBridge {
  private final ConnectOutcomes outcomes;

  private ConnectBridge(ConnectOutcomes outcomes) {
    this.outcomes = outcomes;
  }

  static void connect(ConnectOutcomes outcomes) {
    install(new ConnectBridge(outcomes));
  }

  @Override
  protected void onBegun(Object socket, @Nullable SocketAddress remote) {
    boolean isClosed = socket instanceof Channel channel && !channel.isOpen();
    // Netty's native datagram channels connect through the same code, and always succeed.
    if (!isClosed
        && remote instanceof InetSocketAddress target
        && outcomes.counts(target)
        && !socket.getClass().getName().contains("Datagram")) {
      outcomes.tell(pending -> pending.begun(socket, target));
    }
  }

  @Override
  protected void onResumed(Object socket) {
    outcomes.tell(pending -> pending.resumed(socket));
  }

  @Override
  protected void onReturned(Object socket, boolean connected) {
    outcomes.tell(pending -> pending.returned(socket, connected));
  }

  @Override
  protected void onThrew(Object socket, Throwable thrown) {
    outcomes.tell(pending -> pending.threw(socket, thrown));
  }

  @Override
  protected void onClosing(Object socket) {
    outcomes.tell(pending -> pending.closing(socket));
  }

  @Override
  protected void onFailed(@Nullable SocketAddress remote, Throwable cause) {
    if (remote instanceof InetSocketAddress target
        && outcomes.counts(target)
        && Symptoms.blamesAddress(cause)) {
      outcomes.tell(pending -> pending.failed(target.getAddress()));
    }
  }

  @Override
  protected void onTimedOut(@Nullable String message) {
    var address = Symptoms.addressIn(message);
    if (address != null) {
      outcomes.tell(pending -> pending.failed(address));
    }
  }
}
