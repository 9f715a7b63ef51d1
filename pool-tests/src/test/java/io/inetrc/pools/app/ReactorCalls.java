package io.inetrc.pools.app;

import io.inetrc.pools.app.Driver.Call;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import reactor.core.publisher.Mono;
import reactor.netty.ByteBufFlux;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;

/** Reactor Netty, without the retry that would hide a failure. */
final class ReactorCalls {
  private ReactorCalls() {}

  static Call http1(Driver driver, int poolSize) {
    return call(client(driver, poolSize, HttpProtocol.HTTP11));
  }

  /**
   * Its callers take turns to open their streams. Whenever two ask in the same instant this pool
   * dials another connection, and on any JVM that fails while DNS names dead addresses.
   */
  static Call http2(Driver driver, int poolSize) {
    HttpClient client = client(driver, poolSize, HttpProtocol.H2C);
    Semaphore turn = new Semaphore(1);
    return id -> {
      AtomicBoolean mine = new AtomicBoolean(true);
      Runnable passOn = () -> turn.release(mine.getAndSet(false) ? 1 : 0);
      turn.acquire();
      try {
        return call(client.doOnRequest((request, stream) -> passOn.run())).send(id);
      } finally {
        passOn.run();
      }
    };
  }

  static Call http2Racing(Driver driver, int poolSize) {
    return call(client(driver, poolSize, HttpProtocol.H2C));
  }

  /** A pool of one connection, on which one request never ends. */
  static Call http2Alone(Driver driver, int poolSize) {
    HttpClient client = client(driver, 1, HttpProtocol.H2C);
    client.get().uri(HttpBackends.ENDLESS).responseContent().subscribe();
    return call(client);
  }

  private static HttpClient client(Driver driver, int poolSize, HttpProtocol protocol) {
    ConnectionProvider pool =
        ConnectionProvider.builder(driver.name())
            .maxConnections(poolSize)
            .pendingAcquireMaxCount(-1)
            .build();
    return HttpClient.create(pool).protocol(protocol).disableRetry(true).baseUrl(driver.url());
  }

  private static Call call(HttpClient client) {
    return id ->
        client
            .post()
            .uri("/")
            .send(ByteBufFlux.fromString(Mono.just(Long.toString(id))))
            .responseContent()
            .aggregate()
            .asString()
            .block(Duration.ofMinutes(1));
  }
}
