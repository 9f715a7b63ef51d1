package io.inetrc.internal.settings;

import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.system.HostConf;
import io.inetrc.internal.settings.system.HostsFile;
import io.inetrc.internal.settings.system.HostsLine;
import io.inetrc.internal.settings.system.NsSwitch;
import io.inetrc.internal.settings.system.ResolvConf;
import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.Term;
import io.inetrc.internal.settings.term.TermTable;
import io.inetrc.internal.settings.text.Names;
import io.inetrc.internal.settings.text.TextFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Combines, strongest first: the inetrc's terms, the files that its {@code file} terms name, the
 * watched resolv.conf, and the defaults.
 */
final class SettingsBuilder {
  private final Inetrc inetrc;
  private final SystemDefaults system;
  private final SystemFiles files;
  private final TermTable table = new TermTable();
  private final Map<String, String> flags = new TreeMap<>();
  private final SettingsReview review;

  SettingsBuilder(Inetrc inetrc, SystemDefaults system, SystemFiles files) {
    this.inetrc = inetrc;
    this.system = system;
    this.files = files;
    this.review = new SettingsReview(inetrc);
  }

  Settings build() {
    applyInetrc();
    PlatformTerms platform = new PlatformTerms(table, system, files);
    platform.offer();
    SystemRole role = platform.role(offerResolvConf(table.get(Term.RESOLV_CONF)), review.notes);
    TtlTerms.offerProperties(table, system);
    for (Term term : Term.values()) {
      table.offer(term.defaultEntry());
    }
    TtlTerms.fit(table, review);
    undoListsOfPrintedFiles();
    Hosts hosts = hosts();
    review.check(table);
    return new Settings(inetrc, table, flags, hosts, role, review);
  }

  /** As in Erlang, {@code file} terms go first wherever they stand. */
  private void applyInetrc() {
    String watched = system.resolvConf();
    for (Entry entry : inetrc.entries()) {
      if (entry.term() == Term.RESOLV_CONF) {
        watched = entry.text();
      } else if (entry.term() == Term.RESET) {
        watched = system.resolvConf();
      }
    }
    for (Entry entry : inetrc.entries()) {
      if (entry.term() == Term.FILE) {
        applyFile(entry, watched);
      }
    }
    for (Entry entry : inetrc.entries()) {
      if (entry.term() != Term.FILE) {
        table.apply(entry);
      }
    }
  }

  private void applyFile(Entry file, String watchedResolvConf) {
    String path = file.text();
    switch (file.choice()) {
      case "hosts" -> table.put(file);
      case "resolv" -> {
        ResolvConf conf = new ResolvConf(path, text(file));
        put(conf.lookup());
        // The watched file is read anyway, and must not outrank the terms by being named twice.
        if (!path.equals(watchedResolvConf)) {
          addResolvConf(file, conf);
        }
      }
      case "nsswitch_conf" -> put(NsSwitch.read(path, text(file)).lookup());
      default -> put(HostConf.lookup(file.choice(), path, text(file)));
    }
  }

  private void addResolvConf(Entry file, ResolvConf conf) {
    for (Entry server : conf.servers()) {
      table.put(server);
    }
    for (Entry option : conf.options()) {
      table.put(option);
    }
    put(conf.search());
    flags.putAll(conf.flags());
    review.notes.addAll(conf.notes());
    if (!conf.flags().isEmpty()) {
      table.put(file);
    }
  }

  /**
   * Printed settings name a file for its options that have no term, and must then undo its lists,
   * which they spell out.
   */
  private void undoListsOfPrintedFiles() {
    for (Entry file : table.all(Term.FILE)) {
      if (file.choice().equals("resolv")) {
        table.offer(file.as(Term.CLEAR_NS));
        table.offer(file.as(Term.CLEAR_SEARCH));
        table.offer(Entry.ofTexts(Term.DOMAIN, List.of(""), Entry.DEFAULT));
      }
    }
  }

  private void put(@Nullable Entry entry) {
    if (entry != null) {
      table.put(entry);
    }
  }

  private ResolvConf offerResolvConf(Entry named) {
    ResolvConf conf = new ResolvConf(named.text(), text(named));
    conf.override(system.localDomain(), system.resOptions());
    if (!table.has(Term.NAMESERVER) && !named.text().isEmpty()) {
      offerServers(conf.servers(), named.text());
    }
    if (!table.has(Term.SEARCH) && !table.has(Term.DOMAIN)) {
      Entry search = conf.search();
      table.put(search == null ? ownDomain() : search.as(Term.SEARCH));
    }
    for (Entry option : conf.options()) {
      table.offer(option);
    }
    flags.putAll(conf.flags());
    review.notes.addAll(conf.notes());
    return conf;
  }

  private void offerServers(List<Entry> servers, String path) {
    Set<IpAddress> seen = new HashSet<>();
    for (Entry server : servers) {
      if (seen.add(server.ip())) {
        table.put(server);
      }
    }
    if (servers.isEmpty()) {
      IpAddress loopback = new IpAddress(new byte[] {127, 0, 0, 1}, "");
      table.put(Entry.ofServer(loopback, Entry.DNS_PORT, "default, as " + path + " names none"));
    }
  }

  private Entry ownDomain() {
    int dot = system.hostName().indexOf('.');
    String domain = dot < 0 ? "" : Names.domain(system.hostName().substring(dot));
    return Names.fault(domain) == null
        ? Entry.ofTexts(Term.SEARCH, List.of(domain), "the machine's name")
        : Entry.ofTexts(Term.SEARCH, List.of(), Entry.DEFAULT);
  }

  private Hosts hosts() {
    List<HostsLine> terms = new ArrayList<>();
    for (Entry host : table.all(Term.HOST)) {
      terms.add(new HostsLine(host.ip(), host.texts(), host.origin(), 0));
    }
    List<HostsFile> declared = new ArrayList<>();
    for (Entry file : table.hostsFiles()) {
      declared.add(hostsFile(file));
    }
    return new Hosts(terms, declared, hostsFile(table.get(Term.HOSTS_FILE)));
  }

  private HostsFile hostsFile(Entry named) {
    return new HostsFile(
        named.text(), read(named, WatchedFile.ANY_SIZE), named.term() == Term.FILE);
  }

  private String text(Entry named) {
    return read(named, Inetrc.LIMIT_MIB).text();
  }

  /** Returns the file that the entry names, which is empty if there is none to be had. */
  private TextFile read(Entry named, int limitMib) {
    if (named.text().isEmpty()) {
      return TextFile.of("");
    }
    TextFile file = files.read(named.text(), limitMib);
    if (file.problem() != null) {
      review.unreadable(named, file);
    }
    return file;
  }
}
