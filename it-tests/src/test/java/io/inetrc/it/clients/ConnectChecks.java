package io.inetrc.it.clients;

import static io.inetrc.it.clients.Site.FIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Backends;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Query;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.channels.AlreadyConnectedException;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** What avoid_failed learns from the JDK's sockets. */
@SuppressWarnings("AddressSelection")
final class ConnectChecks {
  static final String TERMS = "{avoid_failed, 600}.\n{order, \"spread.test\", shuffle}.\n";
  // Longer than the shortest wait that counts as a timeout.
  private static final int WAIT_MILLIS = 120;

  private interface Dial {
    void connect(InetSocketAddress address) throws Exception;
  }

  private final Site site = new Site();

  ConnectChecks() throws IOException {}

  public void socket() throws Exception {
    learns(address -> new Socket(address.getAddress(), address.getPort()).close());
  }

  public void blockingChannel() throws Exception {
    learns(address -> SocketChannel.open(address).close());
  }

  public void channelsSocket() throws Exception {
    learns(address -> connect(SocketChannel.open().socket(), address, 60_000));
  }

  public void nonBlockingChannel() throws Exception {
    learns(
        address -> {
          try (SocketChannel channel = pending(address)) {
            while (!channel.finishConnect()) {
              Thread.sleep(1);
            }
          }
        });
  }

  public void asynchronousChannel() throws Exception {
    learns(
        address -> {
          try (AsynchronousSocketChannel channel = AsynchronousSocketChannel.open()) {
            channel.connect(address).get();
          } catch (ExecutionException e) {
            throw (IOException) e.getCause();
          }
        });
  }

  public void socketTimeouts() throws Exception {
    for (Socket socket : List.of(new Socket(), SocketChannel.open().socket())) {
      Target target = Target.silent(site);
      assertThatThrownBy(() -> connect(socket, target.first, 20))
          .isExactlyInstanceOf(SocketTimeoutException.class);
      assertThat(target.isAvoided()).isTrue();
    }
  }

  public void timeoutEnforcedByClosing() throws Exception {
    Target target = Target.silent(site);
    try (SocketChannel channel = pending(target.first)) {
      Thread.sleep(WAIT_MILLIS);
      assertThat(channel.finishConnect()).isFalse();
    }
    assertThat(target.isAvoided()).isTrue();

    Target blocked = Target.silent(site);
    Socket socket = new Socket();
    FutureTask<Throwable> attempt = attempt(() -> socket.connect(blocked.first));
    blockedIn(attempt);
    socket.close();
    assertThat(attempt.get()).isInstanceOf(SocketException.class);
    assertThat(blocked.isAvoided()).isTrue();
  }

  public void httpClientTimeoutCountsEvenWhileOthersConnect() throws Exception {
    // Shorter than a stall, which would count by itself.
    HttpClient client = HttpClient.newBuilder().connectTimeout(Duration.ofMillis(300)).build();
    // On a busy machine the timeout can come before the connect has begun.
    Await.until(
        "a timeout counts",
        () -> {
          Target target = Target.silent(site);
          URI uri = URI.create("http://" + target.name + ":" + target.first.getPort());
          var response =
              client.sendAsync(HttpRequest.newBuilder(uri).build(), BodyHandlers.discarding());
          for (int i = 0; i < 40 && !response.isDone(); i++) {
            SocketChannel.open(target.second).close();
            Thread.sleep(50);
          }
          assertThatThrownBy(response::get).hasCauseInstanceOf(HttpConnectTimeoutException.class);
          Stalls.awaitOne(site);
          return target.isAvoided();
        });
  }

  public void loserOfARaceHasNotFailed() throws Exception {
    Stalls.spares(
        site,
        target -> {
          SocketChannel channel = pending(target.first);
          Socket socket = new Socket();
          FutureTask<Throwable> attempt = attempt(() -> socket.connect(target.first));
          blockedIn(attempt);
          SocketChannel.open(target.second).close();
          channel.close();
          socket.close();
          assertThat(attempt.get()).isInstanceOf(SocketException.class);
        });
  }

  public void loserOfOkHttpsRaceHasNotFailed() throws Exception {
    OkHttpClient client =
        new OkHttpClient.Builder()
            .connectTimeout(Await.PATIENCE)
            .readTimeout(Duration.ofMillis(1))
            .build();
    Stalls.spares(
        site,
        target -> {
          String url = "http://" + target.name + ":" + target.first.getPort();
          // The winner connects, and then says nothing.
          assertThatThrownBy(() -> client.newCall(new Request.Builder().url(url).build()).execute())
              .hasStackTraceContaining("readResponseHeaders");
        });
  }

  public void interruptSaysNothingOfTheAddress() throws Exception {
    Stalls.spares(
        site,
        target -> {
          FutureTask<Throwable> attempt = attempt(() -> SocketChannel.open(target.first));
          blockedIn(attempt).interrupt();
          assertThat(attempt.get()).isInstanceOf(ClosedByInterruptException.class);
        });
  }

  public void pendingConnectCountsAsFailedUntilItSucceeds() throws Exception {
    Target target = Target.silent(site);
    FutureTask<Throwable> attempt = attempt(() -> new Socket().connect(target.first));
    blockedIn(attempt);
    Await.until("the address is avoided", target::isAvoided);
    assertThat(attempt).isNotDone();
    target.wake();
    assertThat(attempt.get()).isNull();
    assertThat(target.isAvoided()).isFalse();
  }

  public void pendingChannelsCountAsFailed() throws Exception {
    Target selected = Target.silent(site);
    Target asynchronous = Target.silent(site);
    try (SocketChannel one = pending(selected.first);
        AsynchronousSocketChannel other = AsynchronousSocketChannel.open()) {
      Future<Void> connect = other.connect(asynchronous.first);
      Await.until("both are avoided", () -> selected.isAvoided() && asynchronous.isAvoided());
      assertThat(one.finishConnect()).isFalse();
      assertThat(connect).isNotDone();
    }
  }

  public void misuseOfAnAsynchronousChannelIsNoPendingConnect() throws Exception {
    Target target = Target.refusing(site);
    target.revive();
    AsynchronousSocketChannel closed = AsynchronousSocketChannel.open();
    closed.close();
    try (AsynchronousSocketChannel connected = AsynchronousSocketChannel.open()) {
      connected.connect(target.first).get();
      assertThatThrownBy(() -> connected.connect(target.first).get())
          .isInstanceOf(AlreadyConnectedException.class);
      assertThatThrownBy(() -> closed.connect(target.first).get())
          .hasCauseInstanceOf(ClosedChannelException.class);
      Stalls.awaitOne(site);
      assertThat(target.isAvoided()).isFalse();
    }
  }

  public void deadFamilyGoesAfterTheOther() throws Exception {
    site.agents.set("dual.test", 600, "127.0.22.1", "127.0.22.2", "::1");
    try (ServerSocket server = new ServerSocket(0, 50, InetAddress.getByName("::1"))) {
      int lost = 0;
      for (int i = 0; i < 20; i++) {
        try {
          new Socket("dual.test", server.getLocalPort()).close();
        } catch (ConnectException refused) {
          lost++;
        }
      }
      assertThat(lost).as("one for each dead address").isEqualTo(2);
    }
  }

  public void deadFamilyStaysBeforeOneWithNoRoute() throws Exception {
    site.agents.set("unrouted.test", 600, "127.0.22.3", "2001:db8::1");

    assertThatThrownBy(() -> new Socket("unrouted.test", 9).close())
        .isInstanceOf(ConnectException.class);

    assertThat(InetAddress.getAllByName("unrouted.test")[0].getHostAddress())
        .isEqualTo("127.0.22.3");
  }

  public void localErrorSaysNothingOfTheAddress() throws Exception {
    Target target = Target.refusing(site);
    target.revive();
    try (Socket one = new Socket();
        Socket twin = new Socket()) {
      for (Socket socket : List.of(one, twin)) {
        socket.setReuseAddress(true);
        socket.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 9090));
      }
      one.connect(target.first);
      assertThatThrownBy(() -> twin.connect(target.first)).isInstanceOf(BindException.class);
    }
    assertThat(target.isAvoided()).isFalse();
  }

  public void resolversOwnConnectsDoNotCount() throws Exception {
    site.agents.set("server.test", 600, "127.0.0.2", "127.0.0.3");
    assertThat(InetAddress.getByName("server.test").getHostAddress()).isEqualTo("127.0.0.2");
    assertThatThrownBy(() -> new Socket("server.test", 1)).isInstanceOf(ConnectException.class);
    site.agents.set("long.test", 600, FIVE);
    site.agents.on(Query.named("long.test").and(query -> !query.tcp()), Behaviour.truncate());
    assertThat(InetAddress.getAllByName("long.test")).hasSize(5);
    assertThat(InetAddress.getByName("server.test").getHostAddress()).isEqualTo("127.0.0.3");
  }

  public void oneOfFiveDownLosesAtMostOneRequest() throws Exception {
    site.agents.set("spread.test", 600, FIVE);
    try (Backends backends = Backends.start(FIVE)) {
      backends.stop(FIVE[2]);
      URI uri = URI.create("http://spread.test:" + backends.port());
      int lost = 0;
      for (int i = 0; i < 200; i++) {
        try (var body = uri.toURL().openStream()) {
          assertThat(body.readAllBytes()).isNotEmpty();
        } catch (ConnectException refused) {
          lost++;
        }
      }
      assertThat(lost).isLessThanOrEqualTo(1);
      assertThat(backends.counts().values()).filteredOn(count -> count >= 15).hasSize(4);
    }
  }

  public void allFailedMeansTheUsualOrder() throws Exception {
    Target target = Target.refusing(site);
    assertThatThrownBy(() -> new Socket(target.first.getAddress(), 1))
        .isInstanceOf(ConnectException.class);
    assertThat(target.isAvoided()).as("while the other has not failed").isTrue();
    assertThatThrownBy(() -> new Socket(target.second.getAddress(), 1))
        .isInstanceOf(ConnectException.class);
    assertThat(target.isAvoided()).isFalse();
  }

  public void termSwitchesOffAndOnAndFailuresExpire() throws Exception {
    Target target = Target.refusing(site);
    Throwable watched = catchThrowable(() -> SocketChannel.open(target.first));
    site.edit("{avoid_failed, 0}.");
    Throwable plain = catchThrowable(() -> SocketChannel.open(target.first));
    assertThat(target.isAvoided()).isFalse();
    assertThat(watched).hasToString(plain.toString());
    assertThat(jdkFrames(watched)).isEqualTo(jdkFrames(plain));

    site.edit("{avoid_failed, 2}.");
    // Again, should this thread be held up until the failure has expired.
    Await.until(
        "a failure counts",
        () -> catchThrowable(() -> SocketChannel.open(target.first)) != null && target.isAvoided());
    Await.until("the failure is forgotten", () -> !target.isAvoided());
    site.edit("");
  }

  private void learns(Dial dial) throws Exception {
    Target target = Target.refusing(site);
    assertThatThrownBy(() -> dial.connect(target.first))
        .isExactlyInstanceOf(ConnectException.class);
    assertThat(target.isAvoided()).as("after a refusal").isTrue();
    target.revive();
    dial.connect(target.first);
    assertThat(target.isAvoided()).as("after a connection").isFalse();

    Target far = Target.unreachable(site);
    assertThatThrownBy(() -> dial.connect(far.first)).isInstanceOf(SocketException.class);
    assertThat(far.isAvoided()).as("without a route").isTrue();
  }

  private static void connect(Socket socket, InetSocketAddress to, int millis) throws IOException {
    try (socket) {
      socket.connect(to, millis);
    }
  }

  private static SocketChannel pending(InetSocketAddress address) throws IOException {
    SocketChannel channel = SocketChannel.open();
    channel.configureBlocking(false);
    channel.connect(address);
    return channel;
  }

  private static FutureTask<Throwable> attempt(ThrowingCallable connect) {
    return new FutureTask<>(() -> catchThrowable(connect));
  }

  /** Starts the attempt, and returns its thread once that has been waiting for a while. */
  private static Thread blockedIn(Runnable attempt) throws InterruptedException {
    Thread thread = new Thread(attempt);
    thread.start();
    Await.until(
        "the thread is connecting",
        () ->
            Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals("sun.nio.ch.Net")));
    Thread.sleep(WAIT_MILLIS);
    return thread;
  }

  private static List<String> jdkFrames(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .takeWhile(frame -> "java.base".equals(frame.getModuleName()))
        .map(frame -> frame.getClassName() + "." + frame.getMethodName())
        .toList();
  }
}
