package io.inetrc.pools.app;

/** What a client talks to. */
public enum Service {
  HTTP(8080),
  HTTPS(8443),
  SOCKS(1080),
  GRPC(50051),
  POSTGRES(5432),
  REDIS(6379);

  /** How long each request takes, which keeps the pools full at little cost. */
  static final int REQUEST_MILLIS = 200;

  public final int port;

  Service(int port) {
    this.port = port;
  }
}
