package io.inetrc.agent.internal.runtime;

import io.inetrc.LookupException;
import io.inetrc.internal.support.Printable;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * Makes the exception that the JDK would have thrown. Our subclass could not be deserialised
 * elsewhere, and applications match the class and the words.
 */
public final class JdkExceptions {
  private static final Set<Throwable> THROWN =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** Whether {@code jdk.includeInExceptions} allows it, on a JDK that asks that of lookups. */
  private static final boolean NAMES_HOSTS = namesHosts();

  private JdkExceptions() {}

  /** Begins as the JDK's message would, and goes on with our own words in brackets. */
  static UnknownHostException ofSystem(String host, LookupException failure, String systemWords) {
    String said = failure.getCause() instanceof UnknownHostException e ? e.getMessage() : null;
    String prefix = host + ": ";
    if (said == null) {
      // The JDK keeps the space when it leaves the host out.
      said = (NAMES_HOSTS ? prefix : " ") + systemWords;
    } else if (said.regionMatches(true, 0, prefix, 0, prefix.length())) {
      // The system may have been asked under another caller's spelling.
      said = prefix + said.substring(prefix.length());
    }
    return new UnknownHostException(Printable.of(said) + " [" + ourWords(failure) + "]");
  }

  /** The provider's own exception. As callers may add to it, only the first gets the original. */
  static UnknownHostException ofProvider(UnknownHostException thrown) {
    if (thrown instanceof ResolverFault fault) {
      throw fault.rethrow();
    }
    return THROWN.add(thrown) ? thrown : copy(thrown);
  }

  public static UnknownHostException withoutReason(String host) {
    return new UnknownHostException(NAMES_HOSTS ? host : "");
  }

  public static UnknownHostException copy(UnknownHostException original) {
    UnknownHostException copy = new UnknownHostException(original.getMessage());
    copy.initCause(original.getCause());
    return copy;
  }

  /** The reason, and the details unless hosts are to be kept out of exceptions. */
  public static String ourWords(LookupException failure) {
    String reason = failure.reason().description();
    String message = String.valueOf(failure.getMessage());
    int start = message.indexOf(": " + reason);
    return NAMES_HOSTS && start >= 0 ? message.substring(start + 2) : reason;
  }

  // The JDK refuses this literal without a lookup, and words that by the same rule.
  private static boolean namesHosts() {
    try {
      InetAddress.getAllByName("[probe");
      return true;
    } catch (UnknownHostException refused) {
      return String.valueOf(refused.getMessage()).contains("probe");
    }
  }
}
