package io.inetrc.internal.settings;

/** A step of the lookup chain. */
public enum Method {
  FILE,
  DNS,
  NATIVE
}
