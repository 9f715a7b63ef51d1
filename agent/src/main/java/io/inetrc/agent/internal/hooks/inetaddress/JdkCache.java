package io.inetrc.agent.internal.hooks.inetaddress;

import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Privileged;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.net.InetAddress;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * InetAddress's own cache, which libraries pin names in and clear by reflection. While we answer,
 * it holds one mark of ours: any other entry is a pin, and if the mark is gone it was cleared.
 */
final class JdkCache {
  private static final String MARK = "inetrc-agent.invalid";

  /** The expiry of a pin without end, and that of the JDK's own entries without end. */
  private static final long PINNED_FOR_GOOD = Long.MAX_VALUE;

  private static final long CACHED_FOR_GOOD = 0;

  /** Null on a JDK whose cache is built otherwise. Nobody is then found to touch it. */
  private static final @Nullable JdkCache JDK = Privileged.isNeeded() ? openPrivileged() : open();

  // Static and final, so that the compiler takes it for a constant.
  private static final ConcurrentHashMap<String, Object> ENTRIES =
      JDK != null ? JDK.entries : new ConcurrentHashMap<>();

  static {
    mark();
  }

  private final ConcurrentHashMap<String, Object> entries;
  private final Set<?> expiring;
  private final Field addresses;
  private final Field expiry;
  private final Object denial;

  @SuppressWarnings("unchecked")
  private JdkCache() throws ReflectiveOperationException {
    entries = (ConcurrentHashMap<String, Object>) field(InetAddress.class, "cache").get(null);
    expiring = (Set<?>) field(InetAddress.class, "expirySet").get(null);
    Class<?> entry = entryClass();
    addresses = field(entry, "inetAddresses");
    expiry = field(entry, "expiryTime");
    denial = newDenial(entry);
  }

  // From JDK 18 on, Constructor.newInstance would generate a dozen classes for this one call.
  private static Object newDenial(Class<?> entry) throws ReflectiveOperationException {
    Constructor<?> make =
        entry.getDeclaredConstructor(String.class, InetAddress[].class, long.class);
    make.setAccessible(true);
    MethodHandle handle = MethodHandles.lookup().unreflectConstructor(make);
    try {
      return handle.invoke(MARK, (InetAddress[]) null, PINNED_FOR_GOOD);
    } catch (Throwable thrown) {
      throw new InvocationTargetException(thrown);
    }
  }

  static boolean isUntouched() {
    return ENTRIES.size() == 1 && ENTRIES.get(MARK) != null;
  }

  static boolean wasCleared() {
    return ENTRIES.get(MARK) == null;
  }

  static void mark() {
    ENTRIES.put(MARK, JDK != null ? JDK.denial : MARK);
  }

  static InetAddress @Nullable [] pinned(String host) {
    Object entry = ENTRIES.get(host);
    if (JDK == null || entry == null || entry.getClass() != JDK.denial.getClass()) {
      return null;
    }
    long until = (long) read(JDK.expiry, entry);
    InetAddress[] pin = (InetAddress[]) read(JDK.addresses, entry);
    boolean holds =
        until == PINNED_FOR_GOOD
            || (until != CACHED_FOR_GOOD && !Clock.reached(System.nanoTime(), until));
    if (holds && pin != null) {
      return pin.clone();
    }
    JDK.drop(host, entry);
    return null;
  }

  /**
   * After the JDK has answered for a while. Only a pin without end can be told from its entries. A
   * lookup under way loses its place, and so caches nothing.
   */
  static void dropTheJdksEntries() {
    if (JDK != null) {
      for (String host : ENTRIES.keySet()) {
        JDK.dropUnlessPinnedForGood(host);
      }
    }
  }

  // A lookup that ends meanwhile puts its answer in the place of what we had read.
  private void dropUnlessPinnedForGood(String host) {
    Object entry = entries.get(host);
    if (entry != null
        && !(isAnswer(entry) && (long) read(expiry, entry) == PINNED_FOR_GOOD)
        && !drop(host, entry)) {
      dropUnlessPinnedForGood(host);
    }
  }

  private boolean isAnswer(Object entry) {
    return expiry.getDeclaringClass().isInstance(entry);
  }

  private boolean drop(String host, Object entry) {
    boolean removed = entries.remove(host, entry);
    if (removed && isAnswer(entry)) {
      expiring.remove(entry);
    }
    return removed;
  }

  private static @Nullable JdkCache openPrivileged() {
    return Privileged.call(() -> Optional.ofNullable(open())).orElse(null);
  }

  private static @Nullable JdkCache open() {
    try {
      return new JdkCache();
    } catch (ReflectiveOperationException | ClassCastException builtOtherwise) {
      return null;
    }
  }

  private static Class<?> entryClass() throws ClassNotFoundException {
    try {
      return Class.forName("java.net.InetAddress$CachedLookup");
    } catch (ClassNotFoundException olderJdk) {
      return Class.forName("java.net.InetAddress$CachedAddresses");
    }
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  private static Object read(Field field, Object entry) {
    try {
      return field.get(entry);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
