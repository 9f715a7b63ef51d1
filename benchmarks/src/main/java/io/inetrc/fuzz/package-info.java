/** Jazzer targets for the parsers. The one for replies is beside the code that it needs. */
@NullMarked
package io.inetrc.fuzz;

import org.jspecify.annotations.NullMarked;
