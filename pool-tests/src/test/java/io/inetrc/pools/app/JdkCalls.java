package io.inetrc.pools.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inetrc.pools.app.Driver.Call;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** The JDK's own clients. */
final class JdkCalls {
  /** Behind a proxy. It is not in DNS. */
  static final String FAR_URL = "http://far.pools.test:8080";

  private JdkCalls() {}

  static Call urlConnection(Driver driver, int poolSize) {
    return id -> post(driver.url(), Proxy.NO_PROXY, id);
  }

  static Call proxied(Driver driver, int poolSize) {
    return id -> post(FAR_URL, proxy(Proxy.Type.HTTP, driver), id);
  }

  static Call socks(Driver driver, int poolSize) {
    // This client resolves the far name itself, and its socket shows that address.
    String url = "http://" + App.STEADY_NAME + ":8080";
    return id -> post(url, proxy(Proxy.Type.SOCKS, driver), id);
  }

  static Proxy proxy(Proxy.Type type, Driver driver) {
    return new Proxy(
        type, InetSocketAddress.createUnresolved(driver.hostName(), driver.service.port));
  }

  private static String post(String url, Proxy proxy, long id) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(url).toURL().openConnection(proxy);
    connection.setDoOutput(true);
    connection.getOutputStream().write(Long.toString(id).getBytes(UTF_8));
    try (InputStream in = connection.getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  static Call http2(Driver driver, int poolSize) {
    HttpClient client = HttpClient.newHttpClient();
    return id -> {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(driver.url() + "/"))
              .POST(HttpRequest.BodyPublishers.ofString(Long.toString(id)))
              .build();
      HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
      if (response.version() != HttpClient.Version.HTTP_2) {
        throw new IOException("the reply came by " + response.version());
      }
      return response.body();
    };
  }
}
