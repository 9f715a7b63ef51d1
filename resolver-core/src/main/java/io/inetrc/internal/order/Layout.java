package io.inetrc.internal.order;

/**
 * Where the parts of an answer's addresses begin. One family follows the other, and in each those
 * with no route come last.
 *
 * @param split where the second family begins
 */
public record Layout(int firstUnrouted, int split, int secondUnrouted) {}
