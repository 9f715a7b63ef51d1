package io.inetrc.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import org.xbill.DNS.CNAMERecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Name;
import org.xbill.DNS.PTRRecord;
import org.xbill.DNS.Record;
import org.xbill.DNS.ReverseMap;
import org.xbill.DNS.TextParseException;
import org.xbill.DNS.Type;

/**
 * A DNS server on UDP and TCP that answers like a recursive one from a zone in memory, unless a
 * rule says otherwise. Zone and rules may be changed from any thread while it runs.
 */
public final class DnsServer implements AutoCloseable {
  /** A port that is free for UDP may be taken for TCP. */
  private static final int BIND_ATTEMPTS = 20;

  private static final long PTR_TTL = 60;

  private record Rule(Predicate<Query> matches, Behaviour behaviour, boolean once) {}

  private final Zone zone = new Zone();
  private final ConcurrentLinkedDeque<Rule> rules = new ConcurrentLinkedDeque<>();
  private final Queue<Query> queries = new ConcurrentLinkedQueue<>();
  private final LongAdder received = new LongAdder();
  private final ScheduledExecutorService scheduler =
      Executors.newSingleThreadScheduledExecutor(task -> Daemon.create("dns-delay", task));
  private final InetSocketAddress address;
  private final Listener.Opener opener;
  private volatile boolean recording = true;
  private Listener sockets;

  DnsServer(InetSocketAddress wanted, Listener.Opener opener) {
    this.opener = opener;
    sockets = open(wanted);
    address = new InetSocketAddress(wanted.getAddress(), sockets.port());
  }

  /** Starts on a free port of 127.0.0.1. */
  public static DnsServer start() {
    return start("127.0.0.1", 0);
  }

  public static DnsServer start(String address, int port) {
    return new DnsServer(new InetSocketAddress(Addresses.parse(address), port), DnsSockets::open);
  }

  public int port() {
    return address.getPort();
  }

  public InetSocketAddress address() {
    return address;
  }

  /** An inetrc under which only this server is ever asked. Further terms can be appended. */
  public String inetrc() {
    return """
        {resolv_conf, ""}.
        {hosts_file, ""}.
        clear_search.
        {lookup, [file, dns]}.
        """
        + nameserverTerm();
  }

  /** The line of an inetrc that names this server. */
  public String nameserverTerm() {
    String text = address.getAddress().getHostAddress();
    String term =
        address.getAddress() instanceof Inet4Address
            ? "{" + text.replace('.', ',') + "}"
            : '"' + text + '"';
    return "{nameserver, " + term + ", " + port() + "}.\n";
  }

  /**
   * Replaces all records of the name, which may be a wildcard such as {@code *.corp.test}. With no
   * addresses the name exists and has no data.
   */
  public DnsServer set(String name, long ttl, String... addresses) {
    Name owner = name(name);
    List<Record> records = new ArrayList<>();
    for (String literal : addresses) {
      byte[] bytes = Addresses.bytes(literal);
      int type = bytes.length == 4 ? Type.A : Type.AAAA;
      records.add(Record.newRecord(owner, type, DClass.IN, ttl, bytes));
    }
    zone.replace(owner, records);
    return this;
  }

  /** Replaces all records of the name. */
  public DnsServer cname(String name, long ttl, String target) {
    Name owner = name(name);
    zone.replace(owner, List.of(new CNAMERecord(owner, DClass.IN, ttl, name(target))));
    return this;
  }

  /** Replaces the name of the address. */
  public DnsServer ptr(String address, String name) {
    Name owner = ReverseMap.fromAddress(Addresses.bytes(address));
    zone.replace(owner, List.of(new PTRRecord(owner, DClass.IN, PTR_TTL, name(name))));
    return this;
  }

  public DnsServer add(Record record) {
    zone.add(record);
    return this;
  }

  public DnsServer remove(String name) {
    zone.remove(name(name));
    return this;
  }

  /** The TTL and minimum of the SOA in negative replies; 60 s at first. */
  public DnsServer negativeTtl(long seconds) {
    zone.negativeTtl(seconds);
    return this;
  }

  /** Whether each reply starts one record later than the last for the same name and type. */
  public DnsServer roundRobin(boolean on) {
    zone.roundRobin(on);
    return this;
  }

  /** Of the rules that match a query, the latest wins. */
  public DnsServer on(Predicate<Query> matches, Behaviour behaviour) {
    rules.addFirst(new Rule(matches, behaviour, false));
    return this;
  }

  /** Adds a rule that is spent by the first query it handles. */
  public DnsServer once(Predicate<Query> matches, Behaviour behaviour) {
    rules.addFirst(new Rule(matches, behaviour, true));
    return this;
  }

  /** Drops all rules. The zone and the recorded queries stay. */
  public DnsServer reset() {
    rules.clear();
    return this;
  }

  /** In order of arrival. A query is recorded before it is answered. */
  public List<Query> queries() {
    return List.copyOf(queries);
  }

  public int count(String name, int type) {
    return (int) queries.stream().filter(Query.named(name).and(Query.ofType(type))).count();
  }

  public DnsServer forgetQueries() {
    queries.clear();
    return this;
  }

  /** Turn this off under load, where the recorded queries would fill the heap. */
  public DnsServer recording(boolean on) {
    recording = on;
    return this;
  }

  /** The number of queries since the start, recorded or not. */
  public long received() {
    return received.sum();
  }

  /** Closes the port and every connection. */
  public synchronized void stop() {
    sockets.close();
  }

  /** Listens on the same port again, with the same zone and rules. */
  public synchronized void restart() {
    stop();
    // The port is an ephemeral one, so a client's socket may hold it for a moment.
    Await.until("port " + port() + " is free again", this::reopen);
  }

  @Override
  public void close() {
    stop();
    scheduler.shutdownNow();
  }

  private boolean reopen() throws IOException {
    try {
      sockets = opener.open(address, this::receive);
      return true;
    } catch (BindException taken) {
      return false;
    }
  }

  private Listener open(InetSocketAddress wanted) {
    for (int attempt = 1; ; attempt++) {
      try {
        return opener.open(wanted, this::receive);
      } catch (IOException e) {
        if (attempt == BIND_ATTEMPTS) {
          throw new UncheckedIOException("cannot listen on " + wanted, e);
        }
      }
    }
  }

  private void receive(Query query, Exchange.Peer peer) {
    received.increment();
    // Chosen first: a test that has seen the query may change the rules without affecting it.
    Behaviour behaviour = behaviourFor(query);
    if (recording) {
      queries.add(query);
    }
    behaviour.handle(new Exchange(query, zone, peer, scheduler));
  }

  private Behaviour behaviourFor(Query query) {
    for (Rule rule : rules) {
      if (rule.matches.test(query) && (!rule.once || rules.remove(rule))) {
        return rule.behaviour;
      }
    }
    return Behaviour.answer();
  }

  private static Name name(String text) {
    try {
      return Name.fromString(text, Name.root);
    } catch (TextParseException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
