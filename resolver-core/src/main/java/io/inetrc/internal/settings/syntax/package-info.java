/** Erlang's syntax of literal terms. */
@NullMarked
package io.inetrc.internal.settings.syntax;

import org.jspecify.annotations.NullMarked;
