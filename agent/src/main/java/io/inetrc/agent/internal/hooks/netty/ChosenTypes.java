package io.inetrc.agent.internal.hooks.netty;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * The builders and resolvers whose address types the application has chosen. Netty itself cannot
 * tell a choice from an equal default.
 */
final class ChosenTypes {
  private final Set<Object> chosen = Collections.newSetFromMap(new WeakHashMap<>());

  synchronized void set(Object builderOrResolver, boolean isChosen) {
    if (isChosen) {
      chosen.add(builderOrResolver);
    } else {
      chosen.remove(builderOrResolver);
    }
  }

  synchronized boolean areChosen(Object builderOrResolver) {
    return chosen.contains(builderOrResolver);
  }
}
