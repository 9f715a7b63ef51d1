package io.inetrc.internal.settings;

import io.inetrc.internal.settings.SystemDefaults.Os;
import io.inetrc.internal.settings.system.NsSwitch;
import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.Term;
import io.inetrc.internal.settings.term.TermTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The defaults that depend on the system, chosen to give the answers that it would give. */
final class PlatformTerms {
  private static final String FILE = "file";
  private static final String DNS = "dns";
  private static final String NATIVE = "native";
  private static final String JDK_HOSTS_FILE = "jdk.net.hosts.file";
  private static final String OWN_PROVIDER = "the application's resolver provider";

  private final TermTable table;
  private final SystemDefaults system;

  PlatformTerms(TermTable table, SystemDefaults system) {
    this.table = table;
    this.system = system;
  }

  /** Fills in what the terms in the table leave open. */
  void offer(SystemFiles files) {
    if (system.jdkHostsFile() != null) {
      offerPath(Term.HOSTS_FILE, system.jdkHostsFile(), JDK_HOSTS_FILE);
    } else if (system.replacedResolver()) {
      offerPath(Term.HOSTS_FILE, "", OWN_PROVIDER);
    }
    if (!table.has(Term.LOOKUP)) {
      table.offer(adapted(systemLookup(files)));
    }
    offerPath(Term.HOSTS_FILE, system.etcFile("hosts"), Entry.DEFAULT);
    offerPath(Term.RESOLV_CONF, system.resolvConf(), Entry.DEFAULT);
    offerTtl(Term.MAX_TTL, system.cacheTtl(), "networkaddress.cache.ttl");
    offerTtl(Term.NEGATIVE_TTL, system.negativeCacheTtl(), "networkaddress.cache.negative.ttl");
  }

  private Entry systemLookup(SystemFiles files) {
    if (system.jdkHostsFile() != null) {
      return lookup(JDK_HOSTS_FILE, FILE, NATIVE);
    }
    if (system.replacedResolver()) {
      return lookup(OWN_PROVIDER, FILE, NATIVE);
    }
    if (system.hostAliases()) {
      return lookup("HOSTALIASES", FILE, NATIVE);
    }
    if (system.os() != Os.UNIX) {
      return lookup(Entry.DEFAULT, FILE, NATIVE);
    }
    String path = system.etcFile("nsswitch.conf");
    Entry configured = NsSwitch.lookup(path, files.read(path, Inetrc.LIMIT_MIB).text());
    return configured == null ? lookup(Entry.DEFAULT, FILE, DNS, NATIVE) : configured;
  }

  /** Hosts and servers that the inetrc names are there to be used, whatever the system does. */
  private Entry adapted(Entry lookup) {
    List<String> methods = new ArrayList<>(lookup.texts());
    if (!methods.get(0).equals(FILE) && namesHosts()) {
      // The system's hosts file keeps its later place, through native.
      if (methods.remove(FILE) && !methods.contains(NATIVE)) {
        methods.add(NATIVE);
      }
      methods.add(0, FILE);
      offerPath(Term.HOSTS_FILE, "", lookup.origin());
    }
    if (!methods.contains(DNS) && (namesServers() || table.has(Term.NAMESERVER_FOR))) {
      methods.add(methods.indexOf(FILE) + 1, DNS);
      if (!namesServers()) {
        // Names that match no pattern stay with the system.
        offerPath(Term.RESOLV_CONF, "", lookup.origin());
      }
    }
    return Entry.ofTexts(Term.LOOKUP, methods, lookup.origin());
  }

  private boolean namesHosts() {
    return !table.hostsFiles().isEmpty()
        || table.has(Term.HOST)
        || namesOwnFile(Term.HOSTS_FILE, system.etcFile("hosts"));
  }

  private boolean namesServers() {
    return table.has(Term.NAMESERVER)
        || table.has(Term.ALT_NAMESERVER)
        || namesOwnFile(Term.RESOLV_CONF, system.resolvConf());
  }

  private boolean namesOwnFile(Term term, String systemFile) {
    String path = table.has(term) ? table.get(term).text() : "";
    return !path.isEmpty() && !path.equals(systemFile);
  }

  private static Entry lookup(String origin, String... methods) {
    return Entry.ofTexts(Term.LOOKUP, List.of(methods), origin);
  }

  private void offerPath(Term term, String path, String origin) {
    table.offer(Entry.ofTexts(term, List.of(path), origin));
  }

  private void offerTtl(Term term, @Nullable Integer seconds, String property) {
    if (seconds != null) {
      table.offer(Entry.ofNumber(term, seconds < 0 ? Integer.MAX_VALUE : seconds, property));
    }
  }
}
