package dev.setenv.secret;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a stream through the prefixes of many byte strings at once, as Aho and Corasick do. */
final class AhoCorasick {
  /** A prefix. There are about as many as the strings have bytes, so it has no table. */
  private static final class Node {
    final byte last;
    final int length;
    @Nullable Node child;
    @Nullable Node sibling;

    /** The longest prefix that this one ends with. */
    Node suffix = this;

    /** The length of the longest whole string that it ends with. */
    int match;

    Node(byte last, int length) {
      this.last = last;
      this.length = length;
    }

    @Nullable Node child(byte next) {
      Node each = child;
      while (each != null && each.last != next) {
        each = each.sibling;
      }
      return each;
    }
  }

  private final Node empty = new Node((byte) 0, 0);
  private Node state = empty;

  AhoCorasick(List<byte[]> strings) {
    for (byte[] string : strings) {
      Node node = empty;
      for (byte next : string) {
        Node child = node.child(next);
        if (child == null) {
          child = new Node(next, node.length + 1);
          child.sibling = node.child;
          node.child = child;
        }
        node = child;
      }
      node.match = node.length;
    }
    Deque<Node> shortestFirst = new ArrayDeque<>(List.of(empty));
    while (!shortestFirst.isEmpty()) {
      Node node = shortestFirst.remove();
      for (Node child = node.child; child != null; child = child.sibling) {
        child.suffix = node.length == 0 ? empty : after(node.suffix, child.last);
        child.match = Math.max(child.match, child.suffix.match);
        shortestFirst.add(child);
      }
    }
  }

  /** Takes a byte, and gives the length of the longest string that ends with it; 0 for none. */
  int next(byte next) {
    state = after(state, next);
    return state.match;
  }

  /** How many of the last bytes may yet turn out to be the start of a string. */
  int undecided() {
    Node node = state;
    while (node.child == null && node.length > 0) {
      node = node.suffix;
    }
    return node.length;
  }

  private Node after(Node from, byte next) {
    for (Node node = from; ; node = node.suffix) {
      Node child = node.child(next);
      if (child != null || node.length == 0) {
        return child == null ? empty : child;
      }
    }
  }
}
