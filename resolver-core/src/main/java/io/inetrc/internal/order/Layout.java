package io.inetrc.internal.order;

/**
 * Where the parts of an answer's addresses begin. One family follows the other, and in each those
 * with no route come last.
 *
 * @param split where the second family begins
 */
public record Layout(int firstUnrouted, int split, int secondUnrouted) {
  private static final int SHARED_BELOW = 16;
  private static final Layout[] SHARED = new Layout[SHARED_BELOW * SHARED_BELOW];

  /** The usual ones are shared, to keep a cached name small. A race only makes a spare. */
  public static Layout of(int firstUnrouted, int split, int secondUnrouted) {
    if (firstUnrouted != split || secondUnrouted >= SHARED_BELOW) {
      return new Layout(firstUnrouted, split, secondUnrouted);
    }
    int place = split * SHARED_BELOW + secondUnrouted;
    Layout shared = SHARED[place];
    if (shared == null) {
      shared = new Layout(split, split, secondUnrouted);
      SHARED[place] = shared;
    }
    return shared;
  }
}
