package io.inetrc.internal.settings;

import io.inetrc.internal.settings.SystemDefaults.Os;
import io.inetrc.internal.settings.system.NsSwitch;
import io.inetrc.internal.settings.system.OtherSources;
import io.inetrc.internal.settings.system.ResolvConf;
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
  private final boolean lookupIsDefault;
  private final boolean writesServers;
  private final boolean writesSearch;
  private final boolean writesHostsFile;
  private final NsSwitch nsSwitch;

  /** {@code table} has the inetrc's terms, and nothing else yet. */
  PlatformTerms(TermTable table, SystemDefaults system, SystemFiles files) {
    this.table = table;
    this.system = system;
    lookupIsDefault = !table.has(Term.LOOKUP);
    writesServers =
        table.has(Term.NAMESERVER)
            || table.has(Term.ALT_NAMESERVER)
            || namesOwnFile(Term.RESOLV_CONF, system.resolvConf());
    writesSearch = table.has(Term.SEARCH) || table.has(Term.DOMAIN) || table.has(Term.NDOTS);
    writesHostsFile = namesOwnFile(Term.HOSTS_FILE, system.etcFile("hosts"));
    String path = system.etcFile("nsswitch.conf");
    nsSwitch =
        NsSwitch.read(
            path, whyOnlyTheSystem() == null ? files.read(path, Inetrc.LIMIT_MIB).text() : "");
  }

  /** Fills in what the terms in the table leave open. */
  void offer() {
    if (system.jdkHostsFile() != null) {
      offerPath(Term.HOSTS_FILE, system.jdkHostsFile(), JDK_HOSTS_FILE);
    } else if (system.replacedResolver()) {
      offerPath(Term.HOSTS_FILE, "", OWN_PROVIDER);
    }
    if (lookupIsDefault) {
      table.offer(adapted(systemLookup()));
    }
    offerPath(Term.HOSTS_FILE, system.etcFile("hosts"), Entry.DEFAULT);
    offerPath(Term.RESOLV_CONF, system.resolvConf(), Entry.DEFAULT);
  }

  /**
   * Works out the system's part, given the resolv.conf in force. Where that or nsswitch.conf holds
   * something that we do not understand, the default {@code lookup} leaves DNS to the system.
   */
  SystemRole role(ResolvConf conf, List<String> notes) {
    boolean isCLibrary = system.jdkHostsFile() == null && !system.replacedResolver();
    boolean hasOurServers =
        isCLibrary && !writesServers && !table.get(Term.RESOLV_CONF).text().isEmpty();
    OtherSources others = others(conf, hasOurServers);
    Entry lookup = table.get(Term.LOOKUP);
    if (lookupIsDefault && lookup.texts().contains(DNS) && !others.whatKnowsAll().isEmpty()) {
      List<String> methods = new ArrayList<>(lookup.texts());
      if (hasOurServers && !writesSearch && !table.has(Term.NAMESERVER_FOR)) {
        methods.subList(methods.indexOf(DNS), methods.size()).clear();
        notes.add(
            others.whatKnowsAll()
                + " is left to the system, so answers have no TTL of their own;"
                + " {lookup, [file, dns]} would pass over it");
      }
      if (!methods.contains(NATIVE)) {
        methods.add(NATIVE);
      }
      table.put(Entry.ofTexts(Term.LOOKUP, methods, lookup.origin()));
    }
    List<NsSwitch.Source> sources = nsSwitch.sources();
    return new SystemRole(
        others,
        lookupIsDefault,
        system.os() == Os.UNIX,
        isCLibrary,
        system.replacedResolver(),
        writesServers,
        hasOurServers,
        !writesSearch,
        writesHostsFile || sources.isEmpty() || sources.get(0).name().equals("files"));
  }

  private OtherSources others(ResolvConf conf, boolean hasOurServers) {
    if (whyOnlyTheSystem() != null || !systemLookup().texts().contains(DNS)) {
      return OtherSources.ALL;
    }
    String option = conf.unknownOption();
    if (option != null && hasOurServers) {
      return OtherSources.knowingAll(option);
    }
    // Servers that the inetrc names take the place of systemd-resolved's, as they do of any.
    boolean onlyStub = !conf.servers().isEmpty();
    for (Entry server : conf.servers()) {
      onlyStub &= server.ip().toString().equals("127.0.0.53");
    }
    return OtherSources.of(nsSwitch.sources(), system.etc(), onlyStub || !hasOurServers);
  }

  /** Returns the origin of a default that leaves all but the hosts file to the system, or null. */
  private @Nullable String whyOnlyTheSystem() {
    if (system.jdkHostsFile() != null) {
      return JDK_HOSTS_FILE;
    }
    if (system.replacedResolver()) {
      return OWN_PROVIDER;
    }
    if (system.hostAliases()) {
      return "HOSTALIASES";
    }
    return system.os() == Os.MACOS || system.os() == Os.WINDOWS ? Entry.DEFAULT : null;
  }

  private Entry systemLookup() {
    String origin = whyOnlyTheSystem();
    if (origin != null) {
      return lookup(origin, FILE, NATIVE);
    }
    Entry configured = nsSwitch.lookup();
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
    if (!methods.contains(DNS) && (writesServers || table.has(Term.NAMESERVER_FOR))) {
      methods.add(methods.indexOf(FILE) + 1, DNS);
      if (!writesServers) {
        // Names that match no pattern stay with the system.
        offerPath(Term.RESOLV_CONF, "", lookup.origin());
      }
    }
    return Entry.ofTexts(Term.LOOKUP, methods, lookup.origin());
  }

  private boolean namesHosts() {
    return !table.hostsFiles().isEmpty() || table.has(Term.HOST) || writesHostsFile;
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
}
