package io.inetrc.internal.engine;

import java.net.InetAddress;
import java.net.UnknownHostException;

/** The JVM and the system under the resolver. Its lookups are the {@code native} method. */
public interface Platform {

  Families families();

  /** The machine's own name, found without asking any server. */
  String hostName();

  InetAddress[] addresses(String name) throws UnknownHostException;

  String name(InetAddress address) throws UnknownHostException;
}
