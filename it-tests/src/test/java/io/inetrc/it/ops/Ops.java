package io.inetrc.it.ops;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import java.util.ArrayList;
import java.util.List;

/** What the tests of the commands and of monitoring share. */
final class Ops {
  static final String EVERY_JDK = "io.inetrc.testkit.Jdk#all";
  private static final Gson STRICT = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  private Ops() {}

  static Jvm cli(Jvm jvm, Object... arguments) {
    for (Object argument : arguments) {
      jvm.arguments(argument.toString());
    }
    return jvm.jar(Jvm.agentJar());
  }

  static Result run(Jdk jdk, Object... arguments) {
    return cli(Jvm.on(jdk), arguments).run();
  }

  static Result run(Object... arguments) {
    return run(Jdk.current(), arguments);
  }

  static Child startApp(Jvm jvm) {
    return ready(jvm.mainClass(App.class).start());
  }

  static Child ready(Child app) {
    assertThat(app.readLine()).isEqualTo("ready");
    return app;
  }

  static JsonObject status(Jdk jdk, long pid) {
    return json(run(jdk, "status", pid, "--json").succeeded());
  }

  static String jcmd(Jdk jdk, long pid, String... command) {
    List<String> words = new ArrayList<>(List.of(jdk.tool("jcmd").toString(), "" + pid));
    words.addAll(List.of(command));
    return Command.of(words).run().succeeded().stdout();
  }

  static JsonObject json(Result result) {
    return json(result.stdout());
  }

  static JsonObject json(String text) {
    return STRICT.fromJson(text, JsonObject.class);
  }

  static List<JsonObject> objects(JsonObject parent, String key) {
    return parent.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  /** One member of each object in an array. */
  static List<String> column(JsonObject parent, String key, String member) {
    return objects(parent, key).stream().map(one -> one.get(member).getAsString()).toList();
  }

  /** Checks the JSON of a command that failed with status 1. */
  static void assertFailure(Result result, String reason, String words) {
    assertThat(result.status()).as("%s", result).isOne();
    JsonObject error = json(result).getAsJsonObject("error");
    assertThat(error.get("message").getAsString()).contains(words);
    assertThat(error.get("reason").getAsString()).isEqualTo(reason);
  }
}
