/** The stub resolver: search list, server choice, retries and the reading of replies. */
@NullMarked
package io.inetrc.internal.dns;

import org.jspecify.annotations.NullMarked;
