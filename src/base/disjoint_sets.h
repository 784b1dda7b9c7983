// Disjoint sets as an array of parents in which a root is its own parent.
#ifndef CHORDAL_BASE_DISJOINT_SETS_H
#define CHORDAL_BASE_DISJOINT_SETS_H

// Halves the path as it goes, for amortised logarithmic time.
static inline int find_root(int *parent, int item) {
  while (parent[item] != item) {
    parent[item] = parent[parent[item]];
    item = parent[item];
  }
  return item;
}

#endif
