package io.inetrc.it.sockets;

import static io.inetrc.it.sockets.Kernel.Option.KEEPALIVE;
import static io.inetrc.it.sockets.Kernel.Option.USER_TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Prerequisites;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;

/** A JVM that starts plain, with all its socket classes in use before the agent comes. */
final class AttachChecks {
  public void attachBringsTheTermsAndTakesThemAway() throws Exception {
    InetSocketAddress live = Peers.live();
    assertEveryConnection(live, 0, 0);
    InetSocketAddress doomed = Peers.address(Peers.listen("127.0.30.1", 5));
    Socket plain = (Socket) Dialer.SOCKET.dial(doomed);

    attach("connect_timeout=1000,inet_default_connect_options=[keepalive=true,user_timeout=2000]");
    assertEveryConnection(live, 1, 2000);
    Socket bounded = (Socket) Dialer.SOCKET.dial(doomed);
    blackHole("add");
    plain.getOutputStream().write(1);
    bounded.getOutputStream().write(1);
    bounded.setSoTimeout((int) Await.PATIENCE.toMillis() / 2);
    assertThatThrownBy(() -> bounded.getInputStream().read())
        .as("after a write to a vanished peer")
        .isInstanceOf(SocketException.class);
    plain.setSoTimeout(100);
    assertThatThrownBy(() -> plain.getInputStream().read())
        .as("the same on a plain socket")
        .isInstanceOf(SocketTimeoutException.class);
    blackHole("del");

    attach("inet_default_connect_options=[]");
    assertEveryConnection(live, 0, 0);
    new KernelTimeoutChecks().everyConnectEndsWithTheKernelsException();
  }

  private static void assertEveryConnection(InetSocketAddress to, int keepAlive, int userTimeout)
      throws Exception {
    for (Dialer dialer : Dialer.values()) {
      Object socket = dialer.dial(to);
      assertThat(Kernel.read(socket, KEEPALIVE)).as("%s", dialer).isEqualTo(keepAlive);
      assertThat(Kernel.read(socket, USER_TIMEOUT)).as("%s", dialer).isEqualTo(userTimeout);
    }
  }

  private static void blackHole(String verb) {
    String ip = Prerequisites.program("ip");
    Command.of(ip, "route", verb, "blackhole", "127.0.30.1", "table", "local").run().succeeded();
  }

  private static void attach(String terms) {
    Jvm.on(Jdk.current())
        .jar(Jvm.agentJar())
        .arguments("attach", "" + ProcessHandle.current().pid(), "--inetrc", terms)
        .run()
        .succeeded();
  }
}
