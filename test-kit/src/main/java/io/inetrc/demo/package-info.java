/** What {@code ./demo} runs: one plain client, without the agent and with it. */
@NullMarked
package io.inetrc.demo;

import org.jspecify.annotations.NullMarked;
