package io.inetrc.internal.engine;

import io.inetrc.internal.dns.DnsClient;
import io.inetrc.internal.observe.Counters;
import io.inetrc.internal.observe.LookupEvents;
import io.inetrc.internal.order.Orderings;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.Scheduler;
import io.inetrc.internal.transport.Network;

/** The parts of a resolver that outlast a change of its settings. */
record Parts(
    Platform platform,
    SystemWords systemWords,
    DnsClient dns,
    Network network,
    Orderings orderings,
    Clock clock,
    Scheduler scheduler,
    Log log,
    Counters counters,
    LookupEvents events) {}
