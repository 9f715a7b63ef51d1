package io.inetrc.internal.order;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.settings.Order;
import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class OrderingTest {
  private long now = Long.MAX_VALUE - Clock.SECOND;
  private final FailedAddresses failed = new FailedAddresses(() -> now);

  private static InetAddress[] addresses(int count) throws UnknownHostException {
    InetAddress[] addresses = new InetAddress[count];
    for (int i = 0; i < count; i++) {
      addresses[i] = InetAddress.getByAddress(new byte[] {10, 0, (byte) (i >> 8), (byte) i});
    }
    return addresses;
  }

  private List<InetAddress> next(Ordering ordering, InetAddress[] addresses, int split) {
    InetAddress[] copy = addresses.clone();
    ordering.apply("db.test", copy, new Layout(split, split, copy.length), failed);
    return List.of(copy);
  }

  @Property(tries = 300, seed = "1")
  void everyOrderKeepsTheWholeSetAndTheFamiliesApart(
      @ForAll Order order,
      @ForAll @IntRange(max = 20) int first,
      @ForAll @IntRange(max = 20) int second)
      throws Exception {
    List<InetAddress> given = List.of(addresses(first + second));
    List<InetAddress> got = next(new Ordering(order), addresses(first + second), first);
    assertThat(got).containsExactlyInAnyOrderElementsOf(given);
    assertThat(got.subList(0, first)).containsExactlyInAnyOrderElementsOf(given.subList(0, first));
  }

  // The bound is over six standard deviations, so chance cannot fail it.
  @Property(seed = "2")
  void aShuffleGivesEveryPermutationEquallyOften(@ForAll @IntRange(min = 2, max = 5) int count)
      throws Exception {
    int permutations = List.of(2, 6, 24, 120).get(count - 2);
    InetAddress[] addresses = addresses(count);
    Map<List<InetAddress>, Integer> seen = new HashMap<>();
    for (int i = 0; i < permutations * 4000; i++) {
      seen.merge(next(Ordering.SHUFFLE, addresses, count), 1, Integer::sum);
    }
    assertThat(seen).hasSize(permutations);
    assertThat(seen.values()).allSatisfy(times -> assertThat(times).isBetween(3550, 4450));
  }

  @Example
  void aLongAnswerIsShuffledEvenlyToo() throws Exception {
    InetAddress[] forty = addresses(40);
    int[][] times = new int[40][40];
    for (int i = 0; i < 40 * 1000; i++) {
      List<InetAddress> order = next(Ordering.SHUFFLE, forty, 40);
      for (int place = 0; place < 40; place++) {
        times[place][order.get(place).getAddress()[3]]++;
      }
    }
    assertThat(Arrays.stream(times).flatMapToInt(Arrays::stream))
        .allSatisfy(count -> assertThat(count).isBetween(780, 1220));
  }

  @Property(seed = "3")
  void aRotationPutsTheNextAddressFirst(@ForAll @IntRange(min = 2, max = 9) int count)
      throws Exception {
    Ordering rotation = new Ordering(Order.ROTATE);
    List<InetAddress> before = next(rotation, addresses(count), count);
    List<InetAddress> after = next(rotation, addresses(count), count);
    assertThat(after.subList(0, count - 1)).isEqualTo(before.subList(1, count));
  }

  @Example
  void aFailedAddressGoesLastAndTheOthersRotateEvenly() throws Exception {
    InetAddress[] five = addresses(5);
    failed.setSeconds(30);
    failed.failed(five[1]);
    Ordering rotation = new Ordering(Order.ROTATE);
    Map<InetAddress, Integer> firsts = new HashMap<>();
    for (int i = 0; i < 40; i++) {
      List<InetAddress> got = next(rotation, five, 5);
      assertThat(got).hasSize(5).endsWith(five[1]);
      firsts.merge(got.get(0), 1, Integer::sum);
    }
    assertThat(firsts.values()).containsExactly(10, 10, 10, 10);
  }

  @Example
  void aFailureEndsWithItsTimeOrAConnection() throws Exception {
    InetAddress[] all = addresses(3);
    failed.setSeconds(30);
    failed.failed(all[0]);
    now += 20 * Clock.SECOND;
    failed.failed(all[1]);
    assertThat(next(Ordering.PRESERVE, all, 3)).containsExactly(all[2], all[0], all[1]);
    assertThat(next(Ordering.FIXED, all, 3)).containsExactly(all);
    now += 10 * Clock.SECOND;
    assertThat(next(Ordering.PRESERVE, all, 3)).containsExactly(all[0], all[2], all[1]);
    failed.connected(all[1]);
    assertThat(next(Ordering.PRESERVE, all, 3)).containsExactly(all);
  }

  @Example
  void whenAllHaveFailedTheOrderIsTheUsualOneAndMemoryIsBounded() throws Exception {
    failed.setSeconds(30);
    InetAddress[] many = addresses(FailedAddresses.CAPACITY + 100);
    for (int i = many.length - 1; i >= 0; i--) {
      failed.failed(many[i]);
    }
    assertThat(failed.snapshot()).hasSize(FailedAddresses.CAPACITY);
    assertThat(next(Ordering.PRESERVE, addresses(5), 5)).containsExactly(addresses(5));
  }

  @Example
  void anAddressThatAProbeFoundClosedStaysLastUntilThatPortAccepts() throws UnknownHostException {
    InetAddress[] all = addresses(2);
    failed.foundClosed("DB.test", all[0], 5432, 30);
    failed.foundOpen("db.test", all[0], 80);
    failed.connected(all[0]);
    assertThat(next(Ordering.PRESERVE, all, 2)).containsExactly(all[1], all[0]);
    failed.foundOpen("db.test", all[0], 5432);
    assertThat(next(Ordering.PRESERVE, all, 2)).containsExactly(all);
  }

  @Example
  void aProbeForAnotherNameChangesNothing() throws UnknownHostException {
    InetAddress[] all = addresses(2);
    failed.foundClosed("web.test", all[0], 8080, 30);
    assertThat(next(Ordering.PRESERVE, all, 2)).containsExactly(all);
    assertThat(next(Ordering.PRESERVE, all, 1)).containsExactly(all);
  }
}
