package io.inetrc.agent.internal.runtime;

import java.net.InetAddress;
import java.net.UnknownHostException;

/** A lookup by the resolver that the JDK would use without us, below its cache. */
public interface JdkLookup {
  InetAddress[] addresses(String host) throws UnknownHostException;
}
