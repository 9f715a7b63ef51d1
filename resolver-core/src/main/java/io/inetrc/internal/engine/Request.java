package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.text.Names;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * What a caller wants: a name in lower case, and one family or (null) those the JVM uses.
 *
 * @param spelled the name as given, which is no part of the request's identity
 * @param address set for a reverse lookup, whose name is the address as text
 */
record Request(
    String name, @Nullable Family family, String spelled, @Nullable InetAddress address) {
  static Request of(String spelled, @Nullable Family family) {
    return new Request(Names.lower(spelled), family, spelled, null);
  }

  static Request reverse(InetAddress address) {
    IpAddress plain = IpAddress.of(address);
    return new Request(plain.toString(), plain.family(), plain.toString(), address);
  }

  /** The usual request is filed under the bare name, so that a hit need not make a key. */
  Object key() {
    return family == null ? name : this;
  }

  boolean isRespelled() {
    return !spelled.equals(name);
  }

  boolean isReverse() {
    return address != null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Request that
        && name.equals(that.name)
        && family == that.family
        && isReverse() == that.isReverse();
  }

  @Override
  public int hashCode() {
    return name.hashCode() * 3 + (family == null ? 2 : family == Family.INET ? 0 : 1);
  }
}
