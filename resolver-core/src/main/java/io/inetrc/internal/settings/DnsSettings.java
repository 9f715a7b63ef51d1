package io.inetrc.internal.settings;

import io.inetrc.internal.settings.system.ResolvConf;
import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.Term;
import io.inetrc.internal.settings.term.TermTable;
import io.inetrc.internal.settings.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Whom the {@code dns} method asks, and how.
 *
 * @param servers those for names that match no pattern
 * @param search without final dots; the root is ""
 */
public record DnsSettings(
    List<Server> servers,
    Map<String, List<Server>> serversByPattern,
    List<Server> altServers,
    List<String> search,
    int ndots,
    int timeoutMillis,
    int retry,
    int servfailRetryMillis,
    boolean rotate,
    boolean useVc,
    boolean noAaaa,
    boolean noTldQuery,
    boolean singleRequest,
    boolean edns,
    int udpPayloadSize,
    boolean dnssecOk) {

  static DnsSettings of(TermTable table, Set<String> flags) {
    return new DnsSettings(
        serversOf(table.all(Term.NAMESERVER)),
        byPattern(table.all(Term.NAMESERVER_FOR)),
        serversOf(table.all(Term.ALT_NAMESERVER)),
        searchOf(table),
        table.number(Term.NDOTS),
        table.number(Term.TIMEOUT),
        table.number(Term.RETRY),
        table.number(Term.SERVFAIL_RETRY_TIMEOUT),
        flags.contains(ResolvConf.ROTATE),
        table.get(Term.USEVC).isOn(),
        flags.contains(ResolvConf.NO_AAAA),
        flags.contains(ResolvConf.NO_TLD_QUERY),
        flags.contains(ResolvConf.SINGLE_REQUEST),
        table.get(Term.EDNS).isOn(),
        table.number(Term.UDP_PAYLOAD_SIZE),
        table.get(Term.DNSSEC_OK).isOn());
  }

  public List<Server> serversFor(String name) {
    String pattern = serverPattern(name);
    return pattern == null ? servers : serversByPattern.getOrDefault(pattern, servers);
  }

  public @Nullable String serverPattern(String name) {
    return Names.bestPattern(serversByPattern.keySet(), name);
  }

  /** Returns each server once: the usual ones, those for patterns, then the alternates. */
  public List<Server> allServers() {
    Set<Server> all = new LinkedHashSet<>(servers);
    for (List<Server> some : serversByPattern.values()) {
      all.addAll(some);
    }
    all.addAll(altServers);
    return List.copyOf(all);
  }

  private static List<Server> serversOf(List<Entry> entries) {
    List<Server> servers = new ArrayList<>();
    for (Entry entry : entries) {
      servers.add(new Server(entry.ip(), (int) entry.number()));
    }
    return List.copyOf(servers);
  }

  private static Map<String, List<Server>> byPattern(List<Entry> entries) {
    Map<String, List<Entry>> grouped = new LinkedHashMap<>();
    for (Entry entry : entries) {
      grouped.computeIfAbsent(entry.pattern(), pattern -> new ArrayList<>()).add(entry);
    }
    Map<String, List<Server>> servers = new LinkedHashMap<>();
    for (Map.Entry<String, List<Entry>> group : grouped.entrySet()) {
      servers.put(group.getKey(), serversOf(group.getValue()));
    }
    return Collections.unmodifiableMap(servers);
  }

  private static List<String> searchOf(TermTable table) {
    Set<String> search = new LinkedHashSet<>();
    for (Entry entry : table.all(Term.SEARCH)) {
      for (String domain : entry.texts()) {
        search.remove(domain);
        search.add(domain);
      }
    }
    if (search.isEmpty() && table.has(Term.DOMAIN) && !table.get(Term.DOMAIN).text().isEmpty()) {
      search.add(table.get(Term.DOMAIN).text());
    }
    return List.copyOf(search);
  }
}
