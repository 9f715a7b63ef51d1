package io.inetrc.it.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.ApacheDnsResolver;
import io.inetrc.Resolver;
import io.inetrc.testkit.Backends;
import io.inetrc.testkit.DnsServer;
import java.io.IOException;
import java.net.Proxy;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.impl.classic.BasicHttpClientResponseHandler;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HttpClientsIT {
  private final Backends backends = Backends.start("127.0.0.1");
  private final DnsServer server = DnsServer.start().set("web.test", 60, "127.0.0.1");
  private final Resolver resolver = Resolver.fromText(server.inetrc());
  private final String url = "http://web.test:" + backends.port() + "/";

  @AfterEach
  void stop() {
    resolver.close();
    server.close();
    backends.close();
  }

  @Test
  void okHttpReachesANameThatOnlyOurServerKnows() throws IOException {
    OkHttpClient client =
        new OkHttpClient.Builder().dns(resolver::addresses).proxy(Proxy.NO_PROXY).build();

    try (Response response = client.newCall(new Request.Builder().url(url).build()).execute()) {
      assertThat(response.body().string()).isEqualTo("127.0.0.1");
    }
  }

  @Test
  void apacheReachesANameThatOnlyOurServerKnows() throws IOException {
    var connections =
        PoolingHttpClientConnectionManagerBuilder.create()
            .setDnsResolver(new ApacheDnsResolver(resolver))
            .build();

    try (CloseableHttpClient client =
        HttpClients.custom().setConnectionManager(connections).build()) {
      assertThat(client.execute(new HttpGet(url), new BasicHttpClientResponseHandler()))
          .isEqualTo("127.0.0.1");
    }
  }
}
