package io.inetrc;

/** An IP address family. */
public enum Family {
  /** IPv4. */
  INET,
  /** IPv6. */
  INET6
}
