package io.inetrc.agent.internal.hooks.netty;

/**
 * One call of Netty's resolver.
 *
 * @param all whether the promise takes a list, and not one address
 */
record NettyQuery(
    NettyCopy netty,
    Object resolver,
    String host,
    Object additionals,
    Object promise,
    Object cache,
    boolean all) {}
