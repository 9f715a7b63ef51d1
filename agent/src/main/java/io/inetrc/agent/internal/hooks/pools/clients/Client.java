package io.inetrc.agent.internal.hooks.pools.clients;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import io.inetrc.agent.internal.hooks.pools.decision.Pooled;
import java.util.Optional;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.matcher.ElementMatchers;
import org.jspecify.annotations.Nullable;

/**
 * One library's pool. Its advice calls the bridge with the client's name, and the call arrives at
 * the method of the same name here. An object that stands for a connection is held weakly.
 */
public abstract class Client {
  final Drainer drainer;
  private final String name;
  private final String[] classNameEndings;
  private final WeakIdentityMap<Optional<Pooled>> connections = new WeakIdentityMap<>();

  /** Classes are known by the ends of their names, so that relocated copies are found too. */
  Client(String name, Drainer drainer, String... classNameEndings) {
    this.name = name;
    this.drainer = drainer;
    this.classNameEndings = classNameEndings;
  }

  public final String name() {
    return name;
  }

  public final boolean touches(String className) {
    for (String ending : classNameEndings) {
      if (className.endsWith(ending)) {
        return true;
      }
    }
    return false;
  }

  /** Adds the advice, or throws if the class is not as expected. */
  public abstract ClassPatch advise(ClassPatch patch);

  /** Asked once for each connection. Null leaves it alone for good. */
  abstract @Nullable Peer peerOf(Object connection) throws ReflectiveOperationException;

  /** Whether we hear of a new connection before the pool offers it for a borrow. */
  boolean reportsNewConnections() {
    return true;
  }

  /** The connection is or was in use. */
  public void used(Object connection) throws ReflectiveOperationException {
    tracked(connection, false).ifPresent(Pooled::markUsed);
  }

  /** The pool is about to lend the connection. Returns whether it must discard it instead. */
  public boolean borrowed(Object connection) throws ReflectiveOperationException {
    Pooled pooled = dueAtBorrow(connection);
    if (pooled != null) {
      drainer.drain(pooled);
    }
    return pooled != null;
  }

  /** Whether a borrow has condemned the connection. */
  public boolean isDrained(Object connection) throws ReflectiveOperationException {
    Pooled pooled = known(connection);
    return pooled != null && pooled.isDrained();
  }

  /** The pool's eviction predicate has found nothing wrong with the connection. */
  public boolean evicts(Object connection) throws ReflectiveOperationException {
    return borrowed(connection);
  }

  /** The connection has just been made, or is null after a failure. The client knows the detail. */
  public void made(@Nullable Object connection, Object detail) throws ReflectiveOperationException {
    throw new UnsupportedOperationException(name + " does not report new connections");
  }

  /** The pool has given the connection up. */
  public void dropped(Object connection) throws ReflectiveOperationException {
    throw new UnsupportedOperationException(name + " closes its connections itself");
  }

  final @Nullable Pooled dueAtBorrow(Object connection) throws ReflectiveOperationException {
    Pooled pooled = tracked(connection, reportsNewConnections()).orElse(null);
    return pooled != null && drainer.isDueAtBorrow(pooled) ? pooled : null;
  }

  final @Nullable Pooled known(Object connection) {
    Optional<Pooled> known = connections.get(connection);
    return known == null ? null : known.orElse(null);
  }

  /** Begins the connection's record anew. */
  final void track(@Nullable Object connection, @Nullable Peer peer) {
    if (connection != null) {
      connections.put(connection, Optional.ofNullable(peer).map(drainer::track));
    }
  }

  private Optional<Pooled> tracked(Object connection, boolean isEarlierIfUnknown)
      throws ReflectiveOperationException {
    Optional<Pooled> known = connections.get(connection);
    if (known != null) {
      return known;
    }
    Optional<Pooled> found = Optional.empty();
    try {
      found =
          Optional.ofNullable(peerOf(connection))
              .map(isEarlierIfUnknown ? drainer::trackEarlier : drainer::track);
    } finally {
      // Also after a failure, which would otherwise come again at every borrow.
      known = connections.putIfAbsent(connection, found);
    }
    return known;
  }

  /** Describes a class of the same package, without loading it. */
  static TypeDescription neighbour(ClassPatch patch, String simpleName) {
    String name = patch.type().getName();
    return patch
        .types()
        .describe(name.substring(0, name.lastIndexOf('.') + 1) + simpleName)
        .resolve();
  }

  /** Throws unless the class declares these members, written as for {@link Members}. */
  static void require(TypeDescription type, String... members) {
    for (String member : members) {
      boolean isMissing =
          member.endsWith("()")
              ? type.getDeclaredMethods()
                  .filter(ElementMatchers.named(member.substring(0, member.length() - 2)))
                  .isEmpty()
              : type.getDeclaredFields().filter(ElementMatchers.named(member)).isEmpty();
      if (isMissing) {
        throw new IllegalStateException(type.getName() + " has no " + member);
      }
    }
  }
}
