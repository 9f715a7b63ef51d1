package io.inetrc;

import java.net.UnknownHostException;

/** A lookup that gave no answer, with a {@link #reason() reason} to switch on. */
public final class LookupException extends UnknownHostException {
  private static final long serialVersionUID = 1L;

  /** Why a lookup failed. */
  public enum Reason {
    /** The name or address is not known. */
    NO_SUCH_NAME("no such name"),
    /** The name exists, but has no address of the family asked for. */
    NO_ADDRESS("no address of that family"),
    /** No server answered in time. */
    TIMEOUT("no name server answered in time"),
    /** The servers could not find out, or their answer made no sense. */
    SERVER_FAILURE("name server failure"),
    /** The servers refused the question, or could not be reached. */
    REFUSED("name server refusing or unreachable"),
    /** No such name can exist. */
    BAD_NAME("not a valid name"),
    /** The service given to {@code addressInfo} is not known. */
    NO_SUCH_SERVICE("no such service");

    private final String description;

    Reason(String description) {
      this.description = description;
    }

    /** Returns the reason in a few words, for people. */
    public String description() {
      return description;
    }
  }

  /** Why the lookup failed. */
  private final Reason reason;

  /**
   * Makes a failure.
   *
   * @param reason why the lookup failed
   * @param message the whole message, beginning with the name
   */
  public LookupException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  /** Returns why the lookup failed. */
  public Reason reason() {
    return reason;
  }
}
