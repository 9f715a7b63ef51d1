package io.inetrc.internal.settings;

import io.inetrc.Family;
import io.inetrc.internal.address.IpAddress;
import org.jspecify.annotations.Nullable;

/** A name server. Its methods are written out because a record's own are slow to link. */
public record Server(IpAddress address, int port) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Server that && port == that.port && address.equals(that.address);
  }

  @Override
  public int hashCode() {
    return address.hashCode() * 31 + port;
  }

  @Override
  public String toString() {
    return address.family() == Family.INET ? address + ":" + port : "[" + address + "]:" + port;
  }
}
