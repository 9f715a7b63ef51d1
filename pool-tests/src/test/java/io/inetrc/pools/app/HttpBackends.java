package io.inetrc.pools.app;

import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.ApplicationProtocolConfig.SelectedListenerFailureBehavior;
import io.netty.handler.ssl.ApplicationProtocolConfig.SelectorFailureBehavior;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.File;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import javax.net.ssl.KeyManagerFactory;
import reactor.core.publisher.Mono;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.server.HttpServer;

/** Servers of HTTP/1.1 and HTTP/2 that answer a POST with their own address. */
final class HttpBackends {
  /** A request for this path is never answered. */
  static final String ENDLESS = "/endless";

  private static final int UPGRADE_BODY_LIMIT = 1024;

  private final Ledger ledger;
  private SslContext tls;

  HttpBackends(Ledger ledger) {
    this.ledger = ledger;
  }

  void serve(String address) {
    server(address)
        .port(Service.HTTP.port)
        .protocol(HttpProtocol.HTTP11, HttpProtocol.H2C)
        .httpRequestDecoder(decoder -> decoder.h2cMaxContentLength(UPGRADE_BODY_LIMIT))
        .bindNow();
  }

  void serveTls(String address) throws IOException, GeneralSecurityException {
    if (tls == null) {
      tls = tls();
    }
    server(address)
        .port(Service.HTTPS.port)
        .protocol(HttpProtocol.HTTP11, HttpProtocol.H2)
        .secure(spec -> spec.sslContext(tls).handshakeTimeout(Duration.ofMinutes(1)))
        .bindNow();
  }

  private HttpServer server(String address) {
    Mono<String> reply = Mono.just(address).delayElement(Duration.ofMillis(Service.REQUEST_MILLIS));
    return HttpServer.create()
        .host(address)
        .handle(
            (request, response) -> {
              if (request.uri().equals(ENDLESS)) {
                return Mono.never();
              }
              Mono<String> id = request.receive().aggregate().asString();
              return response.sendString(id.doOnNext(ledger::arrived).then(reply));
            });
  }

  /** The store that the clients trust also holds the key. */
  private static SslContext tls() throws IOException, GeneralSecurityException {
    char[] password = System.getProperty("javax.net.ssl.trustStorePassword").toCharArray();
    File store = new File(System.getProperty("javax.net.ssl.trustStore"));
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(store, password), password);
    return SslContextBuilder.forServer(keys)
        .applicationProtocolConfig(
            new ApplicationProtocolConfig(
                ApplicationProtocolConfig.Protocol.ALPN,
                SelectorFailureBehavior.NO_ADVERTISE,
                SelectedListenerFailureBehavior.ACCEPT,
                "h2",
                "http/1.1"))
        .build();
  }
}
