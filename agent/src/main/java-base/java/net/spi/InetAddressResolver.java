package java.net.spi;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.stream.Stream;

/** Declares what we use of JDK 18's interface, so that JDK 17 can compile us. Never shipped. */
public interface InetAddressResolver {
  Stream<InetAddress> lookupByName(String host, LookupPolicy policy) throws UnknownHostException;

  String lookupByAddress(byte[] address) throws UnknownHostException;

  /** The families that the JVM uses, as bits. */
  final class LookupPolicy {
    public static final int IPV4 = 1;
    public static final int IPV6 = 2;
    public static final int IPV4_FIRST = 4;
    public static final int IPV6_FIRST = 8;

    public static native LookupPolicy of(int characteristics);

    public native int characteristics();
  }
}
