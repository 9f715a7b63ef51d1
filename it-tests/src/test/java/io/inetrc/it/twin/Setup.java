package io.inetrc.it.twin;

import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One machine's resolver configuration, and the questions to put to it. */
final class Setup {
  final Set<String> questions = new LinkedHashSet<>();

  /** What the system must answer. This shows that the set-up does what its title says. */
  final Map<String, String> systemAnswers = new LinkedHashMap<>();

  /** What the agent must answer where it is known to differ from the system. */
  final Map<String, String> differingAnswers = new LinkedHashMap<>();

  final Map<String, Difference> excuses = new HashMap<>();

  private final String title;
  private final String resolvConf;
  private final Map<String, String> environment = new HashMap<>(Map.of("LC_ALL", "C.UTF-8"));
  private final Map<String, String> properties = new HashMap<>();
  private String hosts = "127.0.0.1 localhost\n::1 localhost\n127.0.1.1 box\n";
  private String nsswitch = "hosts: files dns\n";
  private String hostName = Namespace.HOST_NAME;

  Setup(String title, String... resolvConfLines) {
    this.title = title;
    this.resolvConf = String.join("\n", resolvConfLines) + "\n";
  }

  Setup hosts(String text) {
    hosts = text;
    return this;
  }

  Setup nsswitch(String text) {
    nsswitch = text;
    return this;
  }

  Setup hostName(String name) {
    hostName = name;
    return this;
  }

  Setup environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  Setup property(String name, String value) {
    properties.put(name, value);
    return this;
  }

  Setup ask(List<String> more) {
    questions.addAll(more);
    return this;
  }

  Setup ask(String... more) {
    return ask(List.of(more));
  }

  Setup bothSay(String question, String answer) {
    systemAnswers.put(question, answer);
    return ask(question);
  }

  Setup differs(String question, String system, String agent, Difference row) {
    systemAnswers.put(question, system);
    differingAnswers.put(question, agent);
    excuses.put(question, row);
    return ask(question);
  }

  void applyTo(Namespace namespace) {
    namespace.resolvConf(resolvConf).hosts(hosts).nsswitch(nsswitch).hostName(hostName);
  }

  Jvm applyTo(Jvm jvm) {
    environment.forEach(jvm::environment);
    properties.forEach(jvm::property);
    return jvm;
  }

  @Override
  public String toString() {
    return title;
  }
}
