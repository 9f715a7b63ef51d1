package io.inetrc.agent.internal.hooks.pools;

import io.inetrc.agent.internal.hooks.pools.clients.Client;
import io.inetrc.agent.internal.hooks.pools.clients.Creation;
import io.inetrc.internal.support.Privileged;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.InetrcPoolBridge;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Our end of the bridge. It can be loaded only once its superclass has been defined. After a fault
 * the pool does what it would have done without us.
 */
final class PoolBridge extends InetrcPoolBridge {
  private interface Question {
    boolean ask(Client client, Object connection) throws ReflectiveOperationException;
  }

  private final Clients clients;

  private PoolBridge(Clients clients) {
    this.clients = clients;
  }

  static void connect(Clients clients) {
    install(new PoolBridge(clients));
  }

  @Override
  protected void onUsed(Object connection, String client) {
    ask(
        client,
        connection,
        (pool, used) -> {
          pool.used(used);
          return false;
        });
  }

  @Override
  protected boolean onBorrowed(Object connection, String client) {
    return ask(client, connection, Client::borrowed);
  }

  @Override
  protected boolean onIsDrained(Object connection, String client) {
    return ask(client, connection, Client::isDrained);
  }

  @Override
  protected BiPredicate<Object, Object> onOrDrained(
      BiPredicate<Object, Object> predicate, String client) {
    return (held, entry) -> predicate.test(held, entry) || ask(client, entry, Client::evicts);
  }

  @Override
  protected void onDropped(Object connection, String client) {
    ask(
        client,
        connection,
        (pool, dropped) -> {
          pool.dropped(dropped);
          return false;
        });
  }

  @Override
  protected Object onCreating() {
    return Creation.begin();
  }

  @Override
  protected void onMade(@Nullable Object connection, Object detail, String client) {
    ask(
        client,
        detail,
        (pool, given) -> {
          pool.made(connection, given);
          return false;
        });
  }

  @Override
  protected void onLookedUp(String host, InetAddress[] addresses) {
    Creation.lookedUp(host, addresses);
  }

  @Override
  protected void onConnected(Object socket, InetSocketAddress remote) {
    Creation.connected(socket, remote);
  }

  private boolean ask(String name, Object connection, Question question) {
    Client client = clients.named(name);
    try {
      return Privileged.isNeeded()
          ? Privileged.call(() -> question.ask(client, connection))
          : question.ask(client, connection);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError fault) {
      clients.failed(name, fault);
      return false;
    }
  }
}
