package java.net;

import java.lang.invoke.MethodHandles.Lookup;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/**
 * What every patched copy of Netty's DNS resolver calls. It hands over its own {@code Lookup}, so
 * no module has to be opened and no class loader has to be known.
 */
public abstract class InetrcNettyBridge {
  private static volatile InetrcNettyBridge installed;

  /** Comes before the patches, and takes effect once. */
  protected static synchronized void install(InetrcNettyBridge bridge) {
    if (installed == null) {
      installed = bridge;
    }
  }

  /** The arguments are the resolver and those of its {@code doResolve} or {@code doResolveAll}. */
  protected abstract boolean answer(
      Lookup netty,
      Object resolver,
      String host,
      Object[] additionals,
      Object promise,
      Object cache,
      boolean all);

  protected abstract boolean wouldAnswer(Lookup netty, Object resolver, String host);

  protected abstract void noteCleared(Object cache, String host);

  protected abstract void noteTypes(Object builder, boolean chosen);

  protected abstract void noteMade(Object builder, Object product);

  /** A null host stands for all. */
  public static void cleared(Object cache, String host) {
    installed.noteCleared(cache, host);
  }

  /** The builder was given address types, or (null) told to use the default. */
  public static void typesSet(Object builder, Object types) {
    installed.noteTypes(builder, types != null);
  }

  /** The builder has made a resolver, or a copy of itself. */
  public static void made(Object builder, Object product) {
    installed.noteMade(builder, product);
  }

  /** Returns false to leave the lookup to Netty. */
  public static boolean resolve(
      Lookup netty,
      Object resolver,
      String host,
      Object[] additionals,
      Object promise,
      Object cache,
      boolean all) {
    return installed.answer(netty, resolver, host, additionals, promise, cache, all);
  }

  /** Returns the map in which a caller looks for a lookup to share. Ours are not to be shared. */
  public static <K, V> ConcurrentMap<K, V> inFlight(
      Lookup netty, Object resolver, String host, ConcurrentMap<K, V> shared) {
    return installed.wouldAnswer(netty, resolver, host) ? new ConcurrentHashMap<>(1) : shared;
  }
}
