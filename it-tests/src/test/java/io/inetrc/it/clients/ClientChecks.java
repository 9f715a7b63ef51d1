package io.inetrc.it.clients;

import static io.inetrc.it.clients.Site.FIVE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Backends;
import io.inetrc.testkit.DnsServer;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.dns.AddressResolverOptions;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.endpoint.LoadBalancer;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.impl.classic.BasicHttpClientResponseHandler;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;

/** Each client with its default settings, against five backends under one shuffled name. */
final class ClientChecks {
  static final String TERMS = "{order, shuffle}.\n{host, {127,0,1,1}, [\"pinned.test\"]}.\n";

  /** Returns the address of the backend that answered. */
  private interface Client {
    String get(URI uri) throws Exception;
  }

  private final Site site = new Site();
  private final Backends backends = Backends.start(FIVE);
  private final URI web = uri("web.test");

  ClientChecks() throws IOException {
    site.agents.set("web.test", 600, FIVE);
  }

  public void httpUrlConnection() throws Exception {
    spreadsNewConnections(ClientChecks::viaUrl);
    assertThat(keptAlive(ClientChecks::viaUrl)).hasSize(1);
  }

  public void javaNetHttp() throws Exception {
    Client client = javaNetHttpClient();
    spreadsNewConnections(client);
    assertThat(keptAlive(client)).as("its pool is by address").hasSize(5);
  }

  public void apacheHttpClient() throws Exception {
    try (CloseableHttpClient apache = HttpClients.createDefault()) {
      Client client = uri -> apache.execute(new HttpGet(uri), new BasicHttpClientResponseHandler());
      spreadsNewConnections(client);
      assertThat(keptAlive(client)).hasSize(1);
    }
  }

  public void okHttp() throws Exception {
    OkHttpClient ok = new OkHttpClient();
    Client client =
        uri -> {
          try (Response response =
              ok.newCall(new Request.Builder().url(uri.toURL()).build()).execute()) {
            return response.body().string();
          }
        };
    spreadsNewConnections(client);
    assertThat(keptAlive(client)).hasSize(1);
  }

  public void reactorNetty() throws Exception {
    spreadsNewConnections(ClientChecks::viaReactor);
  }

  public void vertxHttpClientKeepsOneAddressUnlessItBalances() throws Exception {
    Vertx vertx = Vertx.vertx();
    HttpClientAgent plain = vertx.createHttpClient();
    assertThat(answers(() -> viaVertx(plain), 20).stream().distinct()).hasSize(1);
    HttpClientAgent balancing =
        vertx.httpClientBuilder().withLoadBalancer(LoadBalancer.ROUND_ROBIN).build();
    assertSpread(() -> viaVertx(balancing));
  }

  public void vertxNetClient() throws Exception {
    NetClient net = Vertx.vertx().createNetClient();
    assertSpread(() -> peer(net, "web.test"));
    assertThat(peer(net, "pinned.test")).as("a host term").isEqualTo(FIVE[0]);
  }

  public void vertxKeepsItsOwnServersAndHosts() throws Exception {
    site.agents.set("vertx.test", 600, FIVE[0]);
    try (var own = DnsServer.start().set("vertx.test", 600, FIVE[1])) {
      var servers = new AddressResolverOptions().addServer("127.0.0.1:" + own.port());
      assertThat(peer(netClient(servers), "vertx.test")).isEqualTo(FIVE[1]);
    }
    var hosts = new AddressResolverOptions().setHostsValue(Buffer.buffer(FIVE[2] + " vertx.test"));
    assertThat(peer(netClient(hosts), "vertx.test")).isEqualTo(FIVE[2]);
  }

  public void newConnectionsFollowAChangedRecordWithinItsTtl() throws Exception {
    List<Client> clients =
        List.of(ClientChecks::viaUrl, javaNetHttpClient(), ClientChecks::viaReactor);
    for (String primary : List.of(FIVE[0], FIVE[1])) {
      site.agents.set("primary.test", 1, primary);
      Thread.sleep(1500);
      for (Client client : clients) {
        assertThat(client.get(uri("primary.test"))).isEqualTo(primary);
      }
    }
  }

  public void httpsVerifiesTheNameThatWasAskedFor() throws Exception {
    new HttpsThroughAlias(site).verifiesOnlyTheNameAskedFor();
  }

  public void lettuce() throws Exception {
    try (RedisBackends redis = new RedisBackends("web.test")) {
      assertSpread(redis::askOnNewConnection);
    }
  }

  public void grpc() throws Exception {
    try (GrpcBackends grpc = new GrpcBackends("web.test")) {
      assertSpread(grpc::askOnNewChannel);
      assertThat(answers(grpc.channel("pick_first"), 20).stream().distinct()).hasSize(1);
      Callable<String> balanced = grpc.channel("round_robin");
      Await.until(
          "all backends are connected", () -> answers(balanced, 5).containsAll(List.of(FIVE)));
    }
  }

  private void spreadsNewConnections(Client client) throws Exception {
    assertSpread(() -> client.get(web));
  }

  // A fair shuffle breaks these bounds about once in ten million runs.
  private static void assertSpread(Callable<String> request) throws Exception {
    List<String> answers = answers(request, 100);
    assertThat(FIVE)
        .extracting(backend -> Collections.frequency(answers, backend))
        .allSatisfy(count -> assertThat(count).isBetween(1, 45));
  }

  private List<String> keptAlive(Client client) throws Exception {
    backends.keepAlive(true);
    try {
      return answers(() -> client.get(web), 100).stream().distinct().toList();
    } finally {
      backends.keepAlive(false);
      List.of(FIVE).forEach(backends::restart);
    }
  }

  private static List<String> answers(Callable<String> request, int count) throws Exception {
    List<String> answers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      answers.add(request.call());
    }
    return answers;
  }

  private URI uri(String host) {
    return URI.create("http://" + host + ":" + backends.port() + "/");
  }

  private String viaVertx(HttpClientAgent client) {
    return client
        .request(HttpMethod.GET, web.getPort(), web.getHost(), "/")
        .compose(request -> request.send().compose(HttpClientResponse::body))
        .await()
        .toString();
  }

  private String peer(NetClient client, String host) {
    NetSocket socket = client.connect(backends.port(), host).await();
    String address = socket.remoteAddress().hostAddress();
    socket.close().await();
    return address;
  }

  private static NetClient netClient(AddressResolverOptions options) {
    return Vertx.vertx(new VertxOptions().setAddressResolverOptions(options)).createNetClient();
  }

  private static Client javaNetHttpClient() {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    return uri -> client.send(HttpRequest.newBuilder(uri).build(), BodyHandlers.ofString()).body();
  }

  private static String viaUrl(URI uri) throws IOException {
    try (InputStream body = uri.toURL().openStream()) {
      return new String(body.readAllBytes(), UTF_8);
    }
  }

  private static String viaReactor(URI uri) {
    return reactor.netty.http.client.HttpClient.create()
        .get()
        .uri(uri)
        .responseContent()
        .aggregate()
        .asString()
        .block();
  }
}
