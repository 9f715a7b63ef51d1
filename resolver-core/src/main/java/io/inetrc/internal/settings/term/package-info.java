/** The terms of an inetrc: their arguments, defaults and checks. */
@NullMarked
package io.inetrc.internal.settings.term;

import org.jspecify.annotations.NullMarked;
