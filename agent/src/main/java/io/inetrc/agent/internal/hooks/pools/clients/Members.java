package io.inetrc.agent.internal.hooks.pools.clients;

import io.inetrc.internal.support.Privileged;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the members of objects whose classes we cannot name, for they may be relocated and are in
 * another loader. A member is written {@code "field"} or {@code "method()"}.
 */
public final class Members {
  // Kept with each class, so that no class loader is held.
  private static final ClassValue<Map<String, Optional<AccessibleObject>>> FOUND =
      new ClassValue<>() {
        @Override
        protected Map<String, Optional<AccessibleObject>> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private static volatile @Nullable Instrumentation opener;

  private Members() {}

  /** From now on a package that is closed to us is opened when needed, to our own loader alone. */
  public static void openPackagesWith(Instrumentation instrumentation) {
    opener = instrumentation;
  }

  static boolean has(Object target, String member) {
    return find(target.getClass(), member).isPresent();
  }

  /** Follows a path of members. Returns null if one of them is. */
  static @Nullable Object read(@Nullable Object start, String... path)
      throws ReflectiveOperationException {
    Object target = start;
    for (int i = 0; i < path.length && target != null; i++) {
      AccessibleObject member = require(target, path[i]);
      target = member instanceof Field field ? field.get(target) : ((Method) member).invoke(target);
    }
    return target;
  }

  /** The same, where nothing on the way can be null. */
  static <T> T read(Class<T> type, Object start, String... path)
      throws ReflectiveOperationException {
    Object value = read(start, path);
    if (!type.isInstance(value)) {
      throw new ReflectiveOperationException(String.join(".", path) + " is no " + type.getName());
    }
    return type.cast(value);
  }

  static void write(Object target, String field, Object value) throws ReflectiveOperationException {
    ((Field) require(target, field)).set(target, value);
  }

  /** Calls a method that takes one {@code Throwable}. */
  static void call(Object target, String method, Throwable argument)
      throws ReflectiveOperationException {
    opened(target.getClass().getDeclaredMethod(method, Throwable.class)).invoke(target, argument);
  }

  private static AccessibleObject require(Object target, String member)
      throws ReflectiveOperationException {
    Optional<AccessibleObject> found = find(target.getClass(), member);
    if (found.isEmpty()) {
      throw new ReflectiveOperationException(target.getClass().getName() + " has no " + member);
    }
    return found.get();
  }

  private static Optional<AccessibleObject> find(Class<?> type, String member) {
    Map<String, Optional<AccessibleObject>> found = FOUND.get(type);
    Optional<AccessibleObject> known = found.get(member);
    if (known == null) {
      known = Privileged.call(() -> search(type, member));
      found.put(member, known);
    }
    return known;
  }

  private static Optional<AccessibleObject> search(Class<?> type, String member) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      try {
        return Optional.of(
            member.endsWith("()")
                ? opened(owner.getDeclaredMethod(member.substring(0, member.length() - 2)))
                : opened(owner.getDeclaredField(member)));
      } catch (NoSuchMethodException | NoSuchFieldException notHere) {
        // It may be inherited.
      }
    }
    return Optional.empty();
  }

  static <M extends AccessibleObject & Member> M opened(M member) {
    Instrumentation instrumentation = opener;
    if (!member.trySetAccessible() && instrumentation != null) {
      Class<?> owner = member.getDeclaringClass();
      Map<String, Set<Module>> opens =
          Map.of(owner.getPackageName(), Set.of(Members.class.getModule()));
      instrumentation.redefineModule(
          owner.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
      member.setAccessible(true);
    }
    return member;
  }
}
