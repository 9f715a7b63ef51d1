package io.inetrc.pools.app;

import io.inetrc.pools.app.Driver.Call;
import java.time.Duration;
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

  static Call http2(Driver driver, int poolSize) {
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
