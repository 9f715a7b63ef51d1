package io.inetrc.it.released;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.pool.TypePool;
import org.junit.jupiter.api.Test;

/** The agent's jar has every line of released/agent.txt. */
class ReleasedSurfaceIT {
  private final Surface surface = new Surface();

  private static Result run(Jvm jvm, String... arguments) {
    return jvm.directory(Surface.RELEASED).jar(Jvm.agentJar()).arguments(arguments).run();
  }

  private static Result run(String... arguments) {
    return run(Jvm.on(Jdk.current()), arguments);
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(MatchResult::group).toList();
  }

  @Test
  void filesKeepTheirMeaning() throws IOException {
    for (String file : List.of("every-term.inetrc", "file-terms.inetrc", "terms-0.2.0.inetrc")) {
      Result checked = run("check", "--json", "--strict", file).succeeded();
      String text = Files.readString(Surface.RELEASED.resolve(file));
      matches("(?m)(?<=^\\{|^)[a-z]\\w*", text).forEach(term -> surface.add("term " + term));
      settings(checked, "[\\w.-]+:\\d+")
          .values()
          .forEach(meaning -> surface.add("meaning " + file + " " + meaning));
    }

    surface.assertKeeps("term", "meaning");
  }

  @Test
  void argumentsKeepTheirMeaning() throws IOException {
    String terms = "order=rotate,lookup=[file,dns],nameserver=127.0.0.7,search=[a.test,b.test]";
    String both = "every-term.inetrc," + terms;
    String agent = "-javaagent:" + Jvm.agentJar() + "=";
    addArgument(both, run("check", "--json", "--inetrc", both));
    addArgument("-Dinetrc=retry=7", check(Jvm.on(Jdk.current()).property("inetrc", "retry=7")));
    addArgument("INETRC=retry=7", check(Jvm.on(Jdk.current()).environment("INETRC", "retry=7")));
    addArgument(
        "JAVA_TOOL_OPTIONS=-javaagent:JAR=retry=7",
        check(Jvm.on(Jdk.current()).environment("JAVA_TOOL_OPTIONS", agent + "retry=7")));
    for (String key : List.of("config", "inetrc", "file")) {
      String argument = "retry=7," + key + "=every-term.inetrc";
      if (run("check", "--inetrc", argument).stdout().contains("{cache_size, 500}.")) {
        surface.add("argument " + key + "=FILE");
      }
    }

    addSwitch("INETRC_ENABLED=false", Jvm.on(Jdk.current()).environment("INETRC_ENABLED", "false"));
    addSwitch("-Dinetrc.enabled=false", Jvm.on(Jdk.current()).property("inetrc.enabled", "false"));

    surface.assertKeeps("argument");
  }

  private void addSwitch(String name, Jvm jvm) {
    if (jvm.agent("missing.inetrc").mainClass(SurfaceApp.class).run().status() == 0) {
      surface.add("argument " + name + " starts without reading the inetrc");
    }
  }

  private static Result check(Jvm jvm) {
    return run(jvm, "check", "--json");
  }

  private void addArgument(String argument, Result checked) {
    settings(checked.succeeded(), "argument.*")
        .values()
        .forEach(text -> surface.add("argument " + argument + " gives " + text));
  }

  /** Each term's lines in their order, so that one more or one moved is a change too. */
  private static Map<String, String> settings(Result checked, String origins) {
    Map<String, String> byTerm = new TreeMap<>();
    for (JsonElement element :
        JsonParser.parseString(checked.stdout()).getAsJsonObject().getAsJsonArray("settings")) {
      JsonObject line = element.getAsJsonObject();
      if (line.get("origin").getAsString().matches(origins)) {
        byTerm.merge(
            line.get("term").getAsString(), line.get("text").getAsString(), (a, b) -> a + " " + b);
      }
    }
    return byTerm;
  }

  @Test
  void commandsKeepTheirFlags() throws IOException {
    for (String command : matches("(?m)(?<=^  )[a-z]+(?=  )", run("--help").succeeded().stdout())) {
      surface.add("command " + command);
      String help = run(command, "--help").succeeded().stdout();
      for (String flag : matches("(?m)(?<=^ {2,6}|^  -\\w, )--?\\w[\\w-]*=?", help)) {
        surface.add("command " + command + " " + flag);
      }
    }

    surface.assertKeeps("command");
  }

  @Test
  void jsonAndTheBeanKeepTheirKeys() throws IOException {
    try (DnsServer dns =
        DnsServer.start()
            .set("web.test", 600, "127.0.0.1")
            .cname("www.test", 600, "web.test")
            .ptr("10.0.0.1", "web.test")) {
      String terms =
          "{avoid_failed, 600}. {max_ttl, 600}. {negative_ttl, 600}. {jmx, true}. {zebra, 1}.";
      String file =
          TempFiles.write("inetrc", dns.inetrc() + terms + " {tcp, inet_tcp}.").toString();
      addJson("check", file, "--strict");
      addJson("check", "missing.inetrc");
      addJson(
          "resolve",
          "--inetrc",
          file,
          "--explain",
          "--compare",
          "www.test",
          "nope.test",
          "localhost",
          "10.0.0.1",
          "127.0.0.1");
      addJson("resolve", "--inetrc", file, "--count", "2", "web.test:80", "a..b");
      addJson("resolve", "--inetrc", file, "--service", "443", "web.test");
      addJson("resolve");
      addJson("flush", "999999999");
      try (Child app = Jvm.on(Jdk.current()).agent(file).mainClass(SurfaceApp.class).start()) {

        addRunning(app, file);
      }
    }

    surface.assertKeeps("json", "exit", "mxbean");
  }

  private void addRunning(Child app, String file) throws IOException {
    String pid = String.valueOf(app.pid());
    app.ask("nope.test");
    app.ask("web.test");
    try (Socket notListening = new Socket()) {
      notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      assertThat(app.ask("web.test " + notListening.getLocalPort())).isEqualTo("failed");
    }
    Await.until("the bean is registered", () -> !app.ask("bean").isEmpty());
    for (String member : app.ask("bean").split("\\|", -1)) {
      surface.add("mxbean " + member);
    }
    addJson("status", pid);
    addJson("status");
    addJson("flush", pid, "web.test");
    addJson("attach", pid, "--inetrc", "audit=true");
    Files.writeString(Path.of(file), "{broken");
    // The JDK's side of the audit has only a hosts file, and so differs.
    Await.until(
        "status shows a difference and the failed reload",
        () -> {
          app.ask("web.test");
          String status = addJson("status", pid).toString();
          return status.contains("\"jdk\"") && status.contains("reloadProblem");
        });
  }

  private JsonObject addJson(String command, String... arguments) {
    Result result = run(Jvm.on(Jdk.current()).arguments(command, "--json"), arguments);
    JsonObject output = surface.addJson("json " + command, result);
    JsonObject error = output.getAsJsonObject("error");
    if (error != null) {
      surface.add("exit " + result.status() + " for " + error.get("reason").getAsString());
    }
    return output;
  }

  @Test
  void interfacesKeepTheirKeys() throws IOException {
    Optional<String> reason = Namespace.skipReason();
    assumeTrue(reason.isEmpty(), reason::get);
    try (Namespace box = Namespace.create()) {
      box.ip("link add one type veth peer name two");
      box.ip("address add 10.9.0.1/24 brd + dev one")
          .ip("address add 10.8.0.1 peer 10.8.0.2 dev two");
      surface.addJson(
          "ifaddrs", run(box.jvm(Jdk.current()), "ifaddrs", "--json", "--family", "all"));
    }

    surface.assertKeeps("ifaddrs");
  }

  @Test
  void theJarKeepsItsEntryPointsAndEvents() throws IOException {
    try (JarFile jar = new JarFile(Jvm.agentJar().toFile())) {
      for (String key : List.of("Premain-Class", "Agent-Class", "Main-Class")) {
        surface.add("jar " + key + ": " + jar.getManifest().getMainAttributes().getValue(key));
      }
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        byte[] bytes = jar.getInputStream(entry).readAllBytes();
        if (name.startsWith("META-INF/services/") && !entry.isDirectory()) {
          surface.add("jar " + name + ": " + new String(bytes, UTF_8).strip());
        } else if (new String(bytes, ISO_8859_1).contains("Ljdk/jfr/Name;")) {
          addEvent(name.replaceAll(".*/isolated/|\\.class.*", "").replace('/', '.'), bytes);
        }
      }
    }

    surface.assertKeeps("jar", "event");
  }

  private void addEvent(String className, byte[] bytes) {
    ClassFileLocator locator =
        new ClassFileLocator.Compound(
            ClassFileLocator.Simple.of(className, bytes),
            ClassFileLocator.ForClassLoader.ofSystemLoader());
    TypeDescription event = TypePool.Default.of(locator).describe(className).resolve();
    String name = event.getDeclaredAnnotations().ofType(jdk.jfr.Name.class).load().value();
    for (FieldDescription field : event.getDeclaredFields()) {
      surface.add("event " + name + " " + field.getName() + ": " + field.getType().getTypeName());
    }
  }
}
