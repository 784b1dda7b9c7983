// Merges the pair of neighbours that saves most, again and again (Garstka,
// Cannon and Goulart, 2020). Contracting an edge of the tree changes no other
// separator, so only sizes need to be kept.
#include "graph/merge.h"

#include "base/disjoint_sets.h"
#include "base/heap.h"

typedef struct {
  const clique_tree *tree;
  const double *cost;
  int *merged_into; // disjoint sets, whose roots are their highest cliques
  int *size;        // by root
} mergers;

// Of merging a root with its parent. NaN if the costs are infinite.
static double saving_of(mergers *m, int k) {
  int above = m->size[find_root(m->merged_into, m->tree->parent[k])];
  int joint = above + m->size[k] - m->tree->separator_size[k];
  return m->cost[above] + m->cost[m->size[k]] - m->cost[joint];
}

// A saving that has fallen since it was queued is queued again. One that has
// risen, as under a concave cost, waits for the next pass.
static bool merge_in_one_pass(context *ctx, mergers *m, heap *queue) {
  const clique_tree *tree = m->tree;
  for (int k = 0; k < tree->n_cliques; k++) {
    if (m->merged_into[k] == k && tree->parent[k] != NONE &&
        saving_of(m, k) > 0) {
      heap_push(ctx, queue, (heap_entry){-saving_of(m, k), k, 0});
    }
    context_work(ctx, 4);
  }
  bool has_merged = queue->size > 0;
  while (queue->size > 0) {
    heap_entry next = heap_pop(queue);
    int k = (int)next.item;
    double saving = saving_of(m, k);
    // Asking only for most of it bounds how often a hub's children return.
    if (saving >= -0.99 * next.key) {
      int above = find_root(m->merged_into, tree->parent[k]);
      m->size[above] += m->size[k] - tree->separator_size[k];
      m->merged_into[k] = above;
    } else if (saving > 0) {
      heap_push(ctx, queue, (heap_entry){-saving, k, 0});
    }
    context_work(ctx, 32);
  }
  return has_merged;
}

static clique_tree merged_tree(context *ctx, mergers *m) {
  const clique_tree *tree = m->tree;
  int most = tree->n_cliques;
  clique_tree merged = {.n_vertices = tree->n_vertices,
                        .parent = NEW(ctx, int, most),
                        .separator_size = NEW(ctx, int, most),
                        .start = NEW_ZEROED(ctx, int64_t, (int64_t)most + 1),
                        .members = NEW(ctx, int, tree->start[most])};
  int *number = NEW(ctx, int, most); // by old clique
  int64_t *filled = NEW(ctx, int64_t, most);
  for (int k = 0; k < most; k++) {
    bool is_kept = m->merged_into[k] == k;
    int own = number[k] =
        is_kept ? merged.n_cliques++ : number[tree->parent[k]];
    if (is_kept) {
      merged.parent[own] =
          tree->parent[k] == NONE ? NONE : number[tree->parent[k]];
      merged.separator_size[own] = tree->separator_size[k];
      filled[own] = merged.start[own];
      merged.start[own + 1] = merged.start[own] + m->size[k];
    }
    for (int i = is_kept ? 0 : tree->separator_size[k];
         i < clique_size(tree, k); i++) {
      merged.members[filled[own]++] = clique_members(tree, k)[i];
    }
    context_work(ctx, clique_size(tree, k));
  }
  return merged;
}

clique_tree merge_cliques(context *ctx, const clique_tree *tree,
                          const double *cost) {
  mergers m = {tree, cost, new_sequence(ctx, tree->n_cliques),
               NEW(ctx, int, tree->n_cliques)};
  for (int k = 0; k < tree->n_cliques; k++) {
    m.size[k] = clique_size(tree, k);
  }
  heap queue = new_heap(ctx, tree->n_cliques);
  while (merge_in_one_pass(ctx, &m, &queue)) {
  }
  return merged_tree(ctx, &m);
}
