// Depth-first search with low points (Hopcroft and Tarjan, 1973).
#include "subgraph/blocks.h"

typedef struct {
  int *rank; // by vertex: its place in the search
  int *low;  // the least rank that an edge from its subtree reaches
  int *parent;
  int_list order;
} search_tree;

static void enter(context *ctx, search_tree *t, int v, int parent) {
  t->rank[v] = t->low[v] = t->order.size;
  t->parent[v] = parent;
  list_push(ctx, &t->order, v);
}

static search_tree search_depth_first(context *ctx, const graph *g) {
  search_tree t = {new_filled(ctx, g->n, NONE), NEW(ctx, int, g->n),
                   NEW(ctx, int, g->n), list_with_room(ctx, g->n)};
  int *next = new_copy(ctx, g->start, g->n);
  for (int root = 0; root < g->n; root++) {
    if (t.rank[root] != NONE) {
      continue;
    }
    enter(ctx, &t, root, NONE);
    for (int v = root; v != NONE; context_work(ctx, 1)) {
      if (next[v] == g->start[v + 1]) {
        int low = t.low[v];
        v = t.parent[v];
        if (v != NONE) {
          t.low[v] = min_int(t.low[v], low);
        }
      } else {
        int u = g->adjacent[next[v]++];
        if (t.rank[u] == NONE) {
          enter(ctx, &t, u, v);
          v = u;
        } else {
          t.low[v] = min_int(t.low[v], t.rank[u]);
        }
      }
    }
  }
  return t;
}

// By edge: a vertex that stands for its block. An edge is in the block
// of the tree edge above its later end.
static int *label_edges(context *ctx, const weighted_graph *w) {
  int *label = NEW(ctx, int, w->edges.count);
  scope scratch = scope_open(ctx);
  search_tree t = search_depth_first(ctx, &w->g);
  int *above = NEW(ctx, int, w->g.n);
  for (int i = 0; i < w->g.n; i++) {
    int v = t.order.items[i];
    bool is_first = t.parent[v] == NONE || t.low[v] >= t.rank[t.parent[v]];
    above[v] = is_first ? v : above[t.parent[v]];
  }
  for (int edge = 0; edge < w->edges.count; edge++) {
    int u = edge_from(&w->edges, edge);
    int v = edge_to(&w->edges, edge);
    label[edge] = above[t.rank[u] > t.rank[v] ? u : v];
  }
  scope_close(ctx, scratch);
  return label;
}

block_list find_open_blocks(context *ctx, const weighted_graph *w,
                            const bool *kept) {
  int n = w->g.n;
  int *label = label_edges(ctx, w);
  int *size = NEW_ZEROED(ctx, int, n);
  int *next = new_filled(ctx, n, NONE); // by label: its next place, if open
  for (int edge = 0; edge < w->edges.count; edge++) {
    size[label[edge]]++;
    next[label[edge]] = kept[edge] ? next[label[edge]] : 0;
  }
  block_list blocks = {.start = NEW_ZEROED(ctx, int, n + 1)};
  for (int v = 0; v < n; v++) {
    if (next[v] != NONE) {
      next[v] = blocks.start[blocks.count++];
      blocks.start[blocks.count] = next[v] + size[v];
    }
  }
  blocks.edges = NEW(ctx, int, blocks.start[blocks.count]);
  for (int edge = 0; edge < w->edges.count; edge++) {
    if (next[label[edge]] != NONE) {
      blocks.edges[next[label[edge]]++] = edge;
    }
  }
  context_work(ctx, 3 * (int64_t)w->edges.count);
  release(label);
  release(size);
  release(next);
  return blocks;
}
