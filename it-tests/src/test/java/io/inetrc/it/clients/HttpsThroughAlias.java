package io.inetrc.it.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;

/**
 * Both "shop" and "blog" lead through the search suffix and a CNAME to one server. Its certificate
 * holds "shop", and every name on the way from "blog" except that one itself.
 */
final class HttpsThroughAlias {
  private static final String PASSWORD = "password";
  private static final int PORT = 8443;

  private interface Client {
    boolean succeeds(String host) throws Exception;
  }

  private final SSLContext context = SSLContext.getInstance("TLS");
  private final TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");

  HttpsThroughAlias(Site site) throws Exception {
    site.agents
        .cname("shop.corp.test", 600, "shops.cdn.test")
        .set("shops.cdn.test", 600, "127.0.6.1");
    site.agents
        .cname("blog.corp.test", 600, "blogs.cdn.test")
        .set("blogs.cdn.test", 600, "127.0.6.1");
    KeyStore keys = keys("dns:shop,dns:blog.corp.test,dns:blogs.cdn.test");
    KeyManagerFactory identity = KeyManagerFactory.getInstance("PKIX");
    identity.init(keys, PASSWORD.toCharArray());
    trust.init(keys);
    context.init(identity.getKeyManagers(), trust.getTrustManagers(), null);
  }

  void verifiesOnlyTheNameAskedFor() throws Exception {
    HttpsServer server =
        HttpsServer.create(new InetSocketAddress(InetAddress.getByName("127.0.6.1"), PORT), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(context));
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    server.setExecutor(task -> new Thread(task).start());
    server.start();
    for (Client client : List.<Client>of(this::url, this::http, this::socket, this::reactor)) {
      assertThat(client.succeeds("shop")).isTrue();
      assertThatThrownBy(() -> client.succeeds("blog"))
          .hasStackTraceContaining("No subject alternative DNS name matching blog found");
    }
    server.stop(0);
  }

  private boolean url(String host) throws IOException {
    var connection = (HttpsURLConnection) uri(host).toURL().openConnection();
    connection.setSSLSocketFactory(context.getSocketFactory());
    return connection.getResponseCode() == 200;
  }

  private boolean http(String host) throws Exception {
    HttpClient client = HttpClient.newBuilder().sslContext(context).build();
    HttpRequest request = HttpRequest.newBuilder(uri(host)).build();
    return client.send(request, BodyHandlers.discarding()).statusCode() == 200;
  }

  // Here the address is all that carries the name.
  private boolean socket(String host) throws IOException {
    try (var socket =
        (SSLSocket) context.getSocketFactory().createSocket(InetAddress.getByName(host), PORT)) {
      SSLParameters parameters = socket.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      socket.setSSLParameters(parameters);
      socket.startHandshake();
      return socket.getSession().getPeerHost().equals(host);
    }
  }

  private boolean reactor(String host) throws IOException {
    SslContext tls = SslContextBuilder.forClient().trustManager(trust).build();
    var client = reactor.netty.http.client.HttpClient.create().secure(it -> it.sslContext(tls));
    return client.get().uri(uri(host)).response().block().status().code() == 200;
  }

  private static URI uri(String host) {
    return URI.create("https://" + host + ":" + PORT + "/");
  }

  private static KeyStore keys(String names) throws Exception {
    Path file = Files.createTempDirectory("keys").resolve("keys.p12");
    Command.of(
            Jdk.current().tool("keytool").toString(),
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "O=test",
            "-ext",
            "san=" + names,
            "-storepass",
            PASSWORD,
            "-keystore",
            file.toString())
        .run()
        .succeeded();
    KeyStore keys = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    Files.delete(file);
    Files.delete(file.getParent());
    return keys;
  }
}
