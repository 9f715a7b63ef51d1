/** Where the bundled slf4j writes. */
@NullMarked
package io.inetrc.agent.internal.log;

import org.jspecify.annotations.NullMarked;
