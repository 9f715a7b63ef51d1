package io.inetrc.agent.internal.runtime;

import java.net.UnknownHostException;
import java.util.Objects;

/**
 * Carries what the application's resolver threw unchecked through ours, as a failed lookup. It is
 * no fault of ours, and the caller gets it as the JDK would have thrown it.
 */
public final class ResolverFault extends UnknownHostException {
  private static final long serialVersionUID = 1L;

  public ResolverFault(Throwable unchecked) {
    super(unchecked.toString());
    initCause(unchecked);
  }

  RuntimeException rethrow() {
    if (getCause() instanceof Error error) {
      throw error;
    }
    throw (RuntimeException) Objects.requireNonNull(getCause());
  }
}
