package io.inetrc.agent.internal.hook;

/** This JVM cannot be hooked. */
public final class HookException extends Exception {
  private static final long serialVersionUID = 1L;

  HookException(Throwable cause) {
    super("cannot hook this JVM's InetAddress: " + cause, cause);
  }
}
