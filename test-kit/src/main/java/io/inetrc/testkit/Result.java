package io.inetrc.testkit;

import java.util.List;

/** What a process left behind. */
public record Result(int status, String stdout, String stderr) {
  /** The lines of standard output. */
  public List<String> lines() {
    return stdout.lines().toList();
  }

  /** Fails, showing all output, unless the status is 0. */
  public Result succeeded() {
    if (status != 0) {
      throw new AssertionError("the process failed with " + this);
    }
    return this;
  }

  @Override
  public String toString() {
    return "status " + status + "\n--- stdout\n" + stdout + "--- stderr\n" + stderr;
  }
}
