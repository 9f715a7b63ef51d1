package io.inetrc.it.steering;

import static io.inetrc.it.steering.Zone.NEW;
import static io.inetrc.it.steering.Zone.OLD;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Prerequisites;
import java.net.InetSocketAddress;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.redisson.Redisson;
import org.redisson.api.RedissonClient;
import org.redisson.config.Config;
import org.redisson.connection.ConnectionListener;
import org.xbill.DNS.Type;

/** Redisson's watch on its master's name, under a shuffle. */
@SuppressWarnings("deprecation")
final class RedissonChecks {
  private static final String NAME = "redis.test";

  private final Zone zone = new Zone();
  private final Deque<String> dialled = new ConcurrentLinkedDeque<>();

  public void movesOnlyWhenItsAddressLeavesTheAnswer() {
    zone.dns.set(NAME, 0, OLD, NEW);
    String server = Prerequisites.program("redis-server");
    try (Child redis =
        Command.of(server, "--bind", OLD, NEW, "--save", "", "--protected-mode", "no").start()) {
      Await.until("Redis is up", () -> redis.stdout().contains("Ready to accept"));
      RedissonClient client = Redisson.create(config());
      try {
        String master = dialled.getLast();
        dialled.clear();
        int asked = zone.dns.count(NAME, Type.A);
        Await.until("it has looked 40 times", () -> zone.dns.count(NAME, Type.A) > asked + 40);
        assertThat(dialled).isSubsetOf(master);
        String other = master.equals(OLD) ? NEW : OLD;
        zone.dns.set(NAME, 0, other);
        Await.until("it has moved", () -> dialled.contains(other));
      } finally {
        client.shutdown();
      }
    }
  }

  private Config config() {
    Config config = new Config();
    config.useSingleServer().setAddress("redis://" + NAME + ":6379").setDnsMonitoringInterval(20);
    return config.setConnectionListener(
        new ConnectionListener() {
          @Override
          public void onConnect(InetSocketAddress address) {
            dialled.add(address.getAddress().getHostAddress());
          }

          @Override
          public void onDisconnect(InetSocketAddress address) {}
        });
  }
}
