package io.inetrc;

/**
 * Settings that cannot be used. The first line of the message is {@code path:line:column: what is
 * wrong}; where there is text to show, the line itself and a caret follow.
 */
public final class SettingsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /**
   * Makes a failure.
   *
   * @param message the whole message, beginning with the place
   */
  public SettingsException(String message) {
    super(message);
  }
}
