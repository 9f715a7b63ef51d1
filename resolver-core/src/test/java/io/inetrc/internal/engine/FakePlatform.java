package io.inetrc.internal.engine;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A system resolver that knows what it is told, and records what it is asked. */
final class FakePlatform implements Platform {
  final Map<String, List<String>> known = new HashMap<>();
  final List<String> asked = new ArrayList<>();
  Families families = Families.IPV4_FIRST;
  String denial = "Name or service not known";
  String complaint = denial;

  @Override
  public Families families() {
    return families;
  }

  @Override
  public String hostName() {
    return "Box";
  }

  @Override
  public InetAddress[] addresses(String name) throws UnknownHostException {
    if (name.contains("..")) {
      throw new UnknownHostException(name + ": " + denial);
    }
    asked.add(name);
    if (!known.containsKey(name)) {
      throw new UnknownHostException(name + ": " + complaint);
    }
    List<InetAddress> addresses = new ArrayList<>();
    for (String literal : known.get(name)) {
      addresses.addAll(List.of(InetAddress.getAllByName(literal)));
    }
    return addresses.toArray(InetAddress[]::new);
  }

  @Override
  public String name(InetAddress address) throws UnknownHostException {
    asked.add(address.getHostAddress());
    return known.keySet().stream()
        .filter(name -> known.get(name).contains(address.getHostAddress()))
        .findFirst()
        .orElseThrow(UnknownHostException::new);
  }
}
