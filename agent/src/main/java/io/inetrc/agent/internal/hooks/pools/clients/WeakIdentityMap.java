package io.inetrc.agent.internal.hooks.pools.clients;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Attaches values to the application's objects, without holding those or calling into them. */
final class WeakIdentityMap<V> {
  private final Map<Key, V> entries = new ConcurrentHashMap<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  @Nullable V get(Object owner) {
    return entries.get(new Key(owner, null));
  }

  void put(Object owner, V value) {
    dropCollected();
    entries.put(new Key(owner, collected), value);
  }

  /** Returns the value that the owner has afterwards. */
  V putIfAbsent(Object owner, V value) {
    dropCollected();
    V earlier = entries.putIfAbsent(new Key(owner, collected), value);
    return earlier == null ? value : earlier;
  }

  private void dropCollected() {
    for (Reference<?> key = collected.poll(); key != null; key = collected.poll()) {
      entries.remove((Key) key);
    }
  }

  private static final class Key extends WeakReference<Object> {
    private final int hash;

    Key(Object owner, @Nullable ReferenceQueue<Object> queue) {
      super(owner, queue);
      hash = System.identityHashCode(owner);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object owner = get();
      return this == other || (owner != null && other instanceof Key key && key.refersTo(owner));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
