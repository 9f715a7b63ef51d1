package io.inetrc.agent.internal.cli;

import io.inetrc.AddressInfo;
import io.inetrc.Addresses;
import io.inetrc.Family;
import io.inetrc.HostEntry;
import io.inetrc.LookupException;
import io.inetrc.Resolver;
import io.inetrc.agent.internal.cli.Output.Problem;
import io.inetrc.agent.internal.cli.Resolution.Answer;
import io.inetrc.agent.internal.cli.Resolution.Comparison;
import io.inetrc.agent.internal.cli.Resolution.Share;
import io.inetrc.agent.internal.cli.Resolution.Socket;
import io.inetrc.agent.internal.monitor.Report;
import io.inetrc.internal.engine.Engine;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks hosts up in the ways that the command's options ask for.
 *
 * @param system null unless its answers are to be compared
 */
record Resolving(
    Engine engine,
    Resolver resolver,
    @Nullable SystemResolver system,
    @Nullable Family family,
    boolean explain,
    @Nullable Integer count,
    @Nullable String service) {

  Resolution resolve(String given, String name) {
    InetAddress address = literal(name);
    Explanation trace = new Explanation();
    HostEntry entry = null;
    List<Share> firsts = null;
    List<Socket> sockets = null;
    Problem problem = null;
    try {
      if (address == null) {
        entry = engine.hostEntry(name, family, trace);
        firsts = count == null ? null : firsts(name, entry, count);
      } else if (service == null) {
        entry = explain ? engine.reverse(address, trace) : resolver.reverse(address);
      } else {
        entry = resolver.hostEntry(Addresses.format(address));
      }
      sockets = service == null ? null : sockets(entry, service);
    } catch (LookupException e) {
      problem = Problem.of(e.reason(), e);
    }
    Answer answer = entry == null ? null : answer(entry);
    Comparison comparison = null;
    if (system != null && address != null && service == null) {
      comparison = system.compareName(address, confirmedName(address, entry));
    } else if (system != null) {
      comparison = system.compareAddresses(name, answer == null ? List.of() : answer.addresses());
    }
    return new Resolution(
        given,
        name.equals(given) ? null : name,
        answer,
        problem,
        explain ? trace.steps() : null,
        firsts,
        sockets,
        comparison);
  }

  // The JDK has the last word, as for the application: to it 010.0.0.7 is not octal.
  static @Nullable InetAddress literal(String name) {
    boolean bracketed = name.startsWith("[") && name.endsWith("]") && name.contains(":");
    if (Addresses.parse(bracketed ? name.substring(1, name.length() - 1) : name).isEmpty()) {
      return null;
    }
    try {
      return InetAddress.getAllByName(name)[0];
    } catch (UnknownHostException noAddressToTheJdk) {
      return null;
    }
  }

  private static Answer answer(HostEntry entry) {
    return new Answer(
        entry.canonicalName(),
        entry.aliases(),
        entry.addresses().stream().map(Addresses::format).toList(),
        Report.word(entry.source()),
        Report.seconds(entry.ttl().toNanos()));
  }

  /** The lookup that gave {@code first} is one of the count. */
  private List<Share> firsts(String name, HostEntry first, int times) throws LookupException {
    Map<InetAddress, Integer> tally = new LinkedHashMap<>();
    first.addresses().forEach(address -> tally.put(address, 0));
    tally.put(first.addresses().get(0), 1);
    for (int i = 1; i < times; i++) {
      tally.merge(engine.addresses(name, family)[0], 1, Integer::sum);
    }
    return tally.entrySet().stream()
        .map(share -> new Share(Addresses.format(share.getKey()), share.getValue()))
        .toList();
  }

  private List<Socket> sockets(HostEntry entry, String wanted) throws LookupException {
    List<Socket> sockets = new ArrayList<>();
    for (InetAddress address : entry.addresses()) {
      String text = Addresses.format(address);
      for (AddressInfo info : resolver.addressInfo(text, wanted)) {
        sockets.add(
            new Socket(
                Report.word(info.family()),
                Report.word(info.socketType()),
                Report.word(info.protocol()),
                text,
                info.address().getPort()));
      }
    }
    return sockets;
  }

  // The JDK gives an application an address's name only if that name leads back to the address.
  private @Nullable String confirmedName(InetAddress address, @Nullable HostEntry entry) {
    try {
      return entry != null && resolver.addresses(entry.canonicalName()).contains(address)
          ? entry.canonicalName()
          : null;
    } catch (LookupException e) {
      return null;
    }
  }
}
