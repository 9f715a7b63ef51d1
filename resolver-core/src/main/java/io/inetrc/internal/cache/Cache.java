package io.inetrc.internal.cache;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A bounded map whose reads take no lock. When it is full, the oldest entry goes, unless it was
 * read since it was last considered: then it goes to the back of the queue instead (CLOCK).
 */
public final class Cache<E extends Cache.Entry> {

  /** What the cache holds. */
  public abstract static class Entry {
    // Unsynchronised on purpose: a lost update costs at most one second chance.
    boolean used;

    /** Called once the entry has left the cache. */
    protected abstract void retire();
  }

  private final int capacity;
  private final Map<Object, E> entries = new ConcurrentHashMap<>();
  private final ReentrantLock writing = new ReentrantLock();
  private final Set<Object> queue = new LinkedHashSet<>();

  public Cache(int capacity) {
    this.capacity = capacity;
  }

  /** Returns an entry, and notes that it is in use. */
  public @Nullable E get(Object key) {
    E entry = entries.get(key);
    // Reading first keeps the cores from fighting over the cache line.
    if (entry != null && !entry.used) {
      entry.used = true;
    }
    return entry;
  }

  public @Nullable E peek(Object key) {
    return entries.get(key);
  }

  /** Puts {@code next} in the place of {@code expected}, if that is still there. Null is none. */
  public boolean replace(Object key, @Nullable E expected, @Nullable E next) {
    writing.lock();
    try {
      if (entries.get(key) != expected || capacity == 0) {
        return false;
      }
      if (next == null) {
        remove(key);
      } else if (expected == null) {
        makeRoom();
        entries.put(key, next);
        queue.add(key);
      } else {
        next.used = expected.used;
        entries.put(key, next);
        expected.retire();
      }
      return true;
    } finally {
      writing.unlock();
    }
  }

  /** Removes the entries that match and returns their number. Lookups go on meanwhile. */
  public int removeIf(Predicate<E> unwanted) {
    int removed = 0;
    for (Map.Entry<Object, E> each : entries.entrySet()) {
      if (unwanted.test(each.getValue()) && replace(each.getKey(), each.getValue(), null)) {
        removed++;
      }
    }
    return removed;
  }

  public int size() {
    return entries.size();
  }

  public List<E> entries() {
    return new ArrayList<>(entries.values());
  }

  private void makeRoom() {
    // Readers may mark entries as fast as this clears them, so the second chances are counted.
    for (int chances = queue.size(); queue.size() >= capacity; chances--) {
      Iterator<Object> oldest = queue.iterator();
      Object key = oldest.next();
      E entry = entries.get(key);
      if (entry != null && entry.used && chances > 0) {
        entry.used = false;
        oldest.remove();
        queue.add(key);
      } else {
        remove(key);
      }
    }
  }

  private void remove(Object key) {
    queue.remove(key);
    E removed = entries.remove(key);
    if (removed != null) {
      removed.retire();
    }
  }
}
