package io.inetrc.internal.settings;

/** How the addresses of an answer are arranged for each caller. */
public enum Order {
  PRESERVE,
  SHUFFLE,
  ROTATE
}
