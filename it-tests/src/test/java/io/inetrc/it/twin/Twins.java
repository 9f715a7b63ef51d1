package io.inetrc.it.twin;

import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Namespace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Assumptions;

/** Runs one case on several machines side by side, since a case mostly waits. */
final class Twins {
  interface Case {
    void run(Machine machine) throws Exception;
  }

  private static final class Namespaces {
    static final Optional<String> SKIP_REASON = Namespace.skipReason();
  }

  private Twins() {}

  /** Every JDK among the slow tests, else the one that runs this code. */
  static List<Jdk> jdks() {
    return Jdk.all();
  }

  static void skipWithoutNamespaces() {
    Namespaces.SKIP_REASON.ifPresent(Assumptions::abort);
  }

  /** What holds for a plain JVM must hold under the agent. */
  static void onBoth(Case test) {
    List<Callable<Machine>> runs = underTheAgentOnEachJdk(test);
    runs.add(0, () -> run(test, Jdk.current(), false));
    skipWithoutNamespaces();
    sideBySide(runs);
  }

  /** For what a plain JVM has no part in, such as the inetrc and the life of a record. */
  static void underTheAgent(Case test) {
    skipWithoutNamespaces();
    sideBySide(underTheAgentOnEachJdk(test));
  }

  static <T> List<T> sideBySide(List<Callable<T>> tasks) {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : threads.invokeAll(tasks)) {
        results.add(result.get());
      }
      return results;
    } catch (ExecutionException e) {
      throw new AssertionError(e.getCause().getMessage(), e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    } finally {
      threads.shutdownNow();
    }
  }

  private static List<Callable<Machine>> underTheAgentOnEachJdk(Case test) {
    List<Callable<Machine>> runs = new ArrayList<>();
    jdks().forEach(jdk -> runs.add(() -> run(test, jdk, true)));
    return runs;
  }

  private static Machine run(Case test, Jdk jdk, boolean hasAgent) {
    Machine machine = new Machine(jdk, hasAgent);
    try (machine) {
      test.run(machine);
      return machine;
    } catch (Exception | AssertionError e) {
      throw new AssertionError(machine + ": " + e.getMessage(), e);
    }
  }
}
