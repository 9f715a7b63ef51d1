/** What the resolver tells of its work: counters, events and the trace of one lookup. */
@NullMarked
package io.inetrc.internal.observe;

import org.jspecify.annotations.NullMarked;
