package io.inetrc.internal.settings;

import java.util.Arrays;

/**
 * Files numbers under hashes, in some 20 bytes each where a map of objects takes ten times that.
 */
final class NumbersByHash {
  private static final int[] NONE = {};

  // Slot 0 ends a chain. A chain runs from the newest slot to the oldest.
  private int[] newest = new int[15];
  private int[] older = new int[16];
  private int[] hashes = new int[16];
  private int[] numbers = new int[16];
  private int slots = 1;

  /** Takes numbers in rising order, and ignores a repeat. */
  void add(int hash, int number) {
    for (int slot = newest[bucket(hash)];
        slot != 0 && numbers[slot] == number;
        slot = older[slot]) {
      if (hashes[slot] == hash) {
        return;
      }
    }
    if (slots == older.length) {
      grow();
    }
    hashes[slots] = hash;
    numbers[slots] = number;
    link(slots++);
  }

  private void grow() {
    newest = new int[2 * slots - 1];
    older = new int[2 * slots];
    hashes = Arrays.copyOf(hashes, 2 * slots);
    numbers = Arrays.copyOf(numbers, 2 * slots);
    for (int slot = 1; slot < slots; slot++) {
      link(slot);
    }
  }

  private void link(int slot) {
    int bucket = bucket(hashes[slot]);
    older[slot] = newest[bucket];
    newest[bucket] = slot;
  }

  private int bucket(int hash) {
    return Math.floorMod(hash, newest.length);
  }

  /** Returns them in rising order. */
  int[] get(int hash) {
    int first = newest[bucket(hash)];
    int count = 0;
    for (int slot = first; slot != 0; slot = older[slot]) {
      count += hashes[slot] == hash ? 1 : 0;
    }
    int[] found = count == 0 ? NONE : new int[count];
    for (int slot = first; count > 0; slot = older[slot]) {
      if (hashes[slot] == hash) {
        found[--count] = numbers[slot];
      }
    }
    return found;
  }
}
