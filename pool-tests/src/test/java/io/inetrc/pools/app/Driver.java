package io.inetrc.pools.app;

import java.util.Locale;

/** The clients. Each has a name and a block of loopback addresses to itself. */
public enum Driver {
  URL_CONNECTION("HttpURLConnection", Service.HTTP, JdkCalls::urlConnection),
  URL_CONNECTION_TLS("HttpURLConnection, TLS", Service.HTTPS, JdkCalls::urlConnection),
  JDK_H2C("java.net.http, HTTP/2", Service.HTTP, JdkCalls::http2),
  JDK_H2("java.net.http, HTTP/2 over TLS", Service.HTTPS, JdkCalls::http2),
  APACHE_4("Apache HttpClient 4", Service.HTTP, Apache4Calls::classic),
  APACHE_4_ASYNC("Apache HttpClient 4, async", Service.HTTP, Apache4Calls::async),
  APACHE_5("Apache HttpClient 5", Service.HTTP, Apache5Calls::classic),
  APACHE_5_ASYNC("Apache HttpClient 5, async", Service.HTTP, Apache5Calls::async),
  APACHE_5_H2("Apache HttpClient 5, async, HTTP/2", Service.HTTPS, Apache5Calls::async),
  OKHTTP("OkHttp", Service.HTTP, OkHttpCalls::direct),
  OKHTTP_H2("OkHttp, HTTP/2", Service.HTTPS, OkHttpCalls::direct),
  REACTOR("Reactor Netty", Service.HTTP, ReactorCalls::http1),
  REACTOR_H2("Reactor Netty, HTTP/2", Service.HTTP, ReactorCalls::http2),
  HIKARI("HikariCP", Service.POSTGRES, StoreCalls::hikari),
  DBCP("DBCP", Service.POSTGRES, StoreCalls::dbcp),
  JEDIS("Jedis", Service.REDIS, StoreCalls::jedis),
  GRPC_PICK_FIRST("gRPC, pick_first", Service.GRPC, GrpcCalls::pickFirst),
  GRPC_ROUND_ROBIN("gRPC, round_robin", Service.GRPC, GrpcCalls::roundRobin),

  // From here on the name is a proxy's, or the pool is an unusual one.
  URL_CONNECTION_PROXIED("HttpURLConnection, proxied", Service.HTTP, JdkCalls::proxied),
  URL_CONNECTION_SOCKS("HttpURLConnection, SOCKS", Service.SOCKS, JdkCalls::socks),
  OKHTTP_SOCKS("OkHttp, SOCKS", Service.SOCKS, OkHttpCalls::socks),
  REACTOR_H2_RACING("Reactor Netty, racing callers", Service.HTTP, ReactorCalls::http2Racing),
  REACTOR_H2_ALONE("Reactor Netty, one connection", Service.HTTP, ReactorCalls::http2Alone),
  KEYED_POOL("commons-pool2, keyed", Service.REDIS, ObjectPools::keyed),
  SOCKETLESS_POOL("commons-pool2, no sockets", Service.REDIS, ObjectPools::socketless);

  /** Of each block, the hosts from 1 to this one have a server. */
  public static final int LIVE_HOSTS = 7;

  public static final int REFUSING_HOST = 8;
  public static final int OTHER_REFUSING_HOST = 9;
  public static final int SILENT_HOST = 10;

  /** One request, which must not arrive twice. Returns the address that served it. */
  public interface Call {
    String send(long id) throws Exception;
  }

  private interface Factory {
    Call create(Driver driver, int poolSize) throws Exception;
  }

  public final String title;
  public final Service service;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Factory factory;

  Driver(String title, Service service, Factory factory) {
    this.title = title;
    this.service = service;
    this.factory = factory;
  }

  public Call create(int poolSize) throws Exception {
    return factory.create(this, poolSize);
  }

  public String hostName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-') + ".pools.test";
  }

  public String address(int host) {
    return "127.1." + block() + "." + host;
  }

  /** The third number of its addresses. */
  @SuppressWarnings("EnumOrdinal")
  int block() {
    return ordinal();
  }

  String url() {
    return (service == Service.HTTPS ? "https://" : "http://") + hostName() + ":" + service.port;
  }
}
