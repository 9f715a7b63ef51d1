package io.inetrc.agent.internal.control;

/** A command that cannot be done, in words for the operator. */
public final class Failure extends Exception {
  private static final long serialVersionUID = 1L;

  /** In lower case, these are the JSON's reasons, promised for good. */
  public enum Kind {
    USAGE,
    BAD_SETTINGS,
    NO_SUCH_PROCESS,
    NOT_A_JVM,
    ATTACH_FORBIDDEN,
    NO_AGENT,
    FAILED
  }

  private final Kind kind;

  public Failure(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  public static Failure noAgent(long pid) {
    return new Failure(
        Kind.NO_AGENT, "the agent is not running in JVM " + pid + "; `attach` installs it");
  }

  public Kind kind() {
    return kind;
  }
}
