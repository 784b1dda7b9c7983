// LB-Treedecomp (Berry, Bordat, Heggernes, Simonet and Villanger, 2006, section
// 7). O(nm).
//
// Separators are never saturated. They are the edges of a tree decomposition,
// from which the function Neighbors reads a vertex's neighbourhood. The paper's
// bags serve only to find a node for each vertex, so they are not stored.
#include "triangulate/triangulate.h"

#include "base/limits.h"
#include "triangulate/substars.h"

// Tree edge e is separator e of the search, with ends 2e and 2e + 1.
typedef struct {
  int node;
  int *degree; // for each member y of the separator, Deg(node, y)
} edge_end;

typedef struct {
  const graph *g;
  substar_search search;
  int_list *ends_at; // by node
  int n_nodes;
  edge_end *ends;
  int *node_of;       // u(y)
  int_list *edges_of; // by vertex: the tree edges that hold it
  int_list one_edge;  // the vertices that some tree edge holds
  marks in_subtree;   // the nodes of T_x
  marks is_inner;     // the edges of T_x
  marks visited;
  marks through_border;
  marks chosen;
  int *count;
  int_list queue;
} decomposition;

static int_list separator_at(const decomposition *d, int end) {
  const int *start = d->search.known_start.items + end / 2;
  return (int_list){.items = d->search.known.items + start[0],
                    .size = start[1] - start[0]};
}

static void choose(context *ctx, decomposition *d, int y, int_list *closed) {
  if (mark_new(&d->chosen, y)) {
    list_push(ctx, closed, y);
  }
}

// A vertex on the border edges at a node shares an edge of T_x with x exactly
// when those are not all its edges there (lemma 7.13 a).
static void cross_border(context *ctx, decomposition *d, int node,
                         int_list *closed) {
  const int_list *ends = &d->ends_at[node];
  for (int pass = 0; pass < 3; pass++) {
    for (int i = 0; i < ends->size; i++) {
      int end = ends->items[i];
      int_list separator = separator_at(d, end);
      for (int j = 0; !is_marked(&d->is_inner, end / 2) && j < separator.size;
           j++) {
        int y = separator.items[j];
        if (pass == 0) {
          d->count[y] = d->ends[end].degree[j];
          mark(&d->through_border, y);
        } else if (pass == 1) {
          d->count[y]--;
        } else if (d->count[y] > 0) {
          choose(ctx, d, y, closed);
        }
      }
    }
  }
}

// The paper's function Neighbors. O(m), by lemma 7.15.
static void find_neighbours(context *ctx, decomposition *d, int x,
                            int_list *closed) {
  closed->size = 0;
  clear_marks(&d->chosen);
  clear_marks(&d->through_border);
  choose(ctx, d, x, closed);
  for (int i = d->g->start[x]; i < d->g->start[x + 1]; i++) {
    choose(ctx, d, d->g->adjacent[i], closed);
  }
  const int_list *inner = &d->edges_of[x];
  mark_only(&d->is_inner, inner->items, inner->size);
  clear_marks(&d->in_subtree);
  for (int i = 0; i < 2 * inner->size; i++) {
    int node = d->ends[2 * inner->items[i / 2] + i % 2].node;
    if (mark_new(&d->in_subtree, node)) {
      cross_border(ctx, d, node, closed);
    }
  }
  for (int i = 0; inner->size > 0 && i < d->one_edge.size; i++) {
    int y = d->one_edge.items[i];
    if (!is_marked(&d->through_border, y) &&
        is_marked(&d->in_subtree, d->node_of[y])) {
      choose(ctx, d, y, closed);
    }
  }
  mark(&d->in_subtree, d->node_of[x]);
}

static int nearest_node_of_subtree(context *ctx, decomposition *d, int from) {
  d->queue.size = 0;
  list_push(ctx, &d->queue, from);
  mark_only(&d->visited, &from, 1);
  int head = 0;
  for (; !is_marked(&d->in_subtree, d->queue.items[head]); head++) {
    const int_list *ends = &d->ends_at[d->queue.items[head]];
    for (int i = 0; i < ends->size; i++) {
      int next = d->ends[ends->items[i] ^ 1].node;
      if (mark_new(&d->visited, next)) {
        list_push(ctx, &d->queue, next);
      }
    }
  }
  return d->queue.items[head];
}

static void update_degrees(context *ctx, decomposition *d, int node) {
  const int_list *ends = &d->ends_at[node];
  for (int pass = 0; pass < 3; pass++) {
    for (int i = 0; i < ends->size; i++) {
      int_list separator = separator_at(d, ends->items[i]);
      for (int j = 0; j < separator.size; j++) {
        int *count = &d->count[separator.items[j]];
        if (pass < 2) {
          *count = pass == 0 ? 0 : *count + 1;
        } else {
          d->ends[ends->items[i]].degree[j] = *count;
        }
      }
      context_work(ctx, separator.size);
    }
  }
}

static void attach_end(context *ctx, decomposition *d, int end, int node) {
  d->ends[end].node = node;
  list_push(ctx, &d->ends_at[node], end);
}

// Moves to `fresh` the tree edges at `node` that lie within the component and
// its separator.
static void divide_edges(context *ctx, decomposition *d, int node, int fresh) {
  const substar_search *search = &d->search;
  mark_only(&d->chosen, search->component.items, search->component.size);
  int_list *ends = &d->ends_at[node];
  int kept = 0;
  for (int i = 0; i < ends->size; i++) {
    int_list separator = separator_at(d, ends->items[i]);
    bool is_within = true;
    for (int j = 0; is_within && j < separator.size; j++) {
      is_within = is_marked(&d->chosen, separator.items[j]) ||
                  is_marked(&search->in_separator, separator.items[j]);
    }
    if (is_within) {
      attach_end(ctx, d, ends->items[i], fresh);
    } else {
      ends->items[kept++] = ends->items[i];
    }
  }
  ends->size = kept;
}

// Makes the search's new separator an edge of the tree.
static void split_node(context *ctx, decomposition *d) {
  const int_list *component = &d->search.component;
  const int_list *separator = &d->search.separator;
  int node = nearest_node_of_subtree(ctx, d, d->node_of[component->items[0]]);
  int edge = d->n_nodes - 1;
  int fresh = d->n_nodes++;
  divide_edges(ctx, d, node, fresh);
  for (int i = 0; i < component->size; i++) {
    int *own = &d->node_of[component->items[i]];
    *own = *own == node ? fresh : *own;
  }
  for (int i = 0; i < separator->size; i++) {
    int y = separator->items[i];
    if (d->edges_of[y].size == 0) {
      list_push(ctx, &d->one_edge, y);
    }
    list_push(ctx, &d->edges_of[y], edge);
  }
  for (int end = 2 * edge; end < 2 * edge + 2; end++) {
    d->ends[end].degree = NEW(ctx, int, separator->size);
    attach_end(ctx, d, end, end % 2 == 0 ? node : fresh);
    update_degrees(ctx, d, d->ends[end].node);
  }
}

static decomposition new_decomposition(context *ctx, const graph *g) {
  decomposition d = {
      .g = g, .search = new_substar_search(ctx, g), .n_nodes = 1};
  d.ends_at = NEW_ZEROED(ctx, int_list, g->n);
  d.ends = NEW(ctx, edge_end, 2 * (int64_t)g->n);
  d.node_of = NEW_ZEROED(ctx, int, g->n);
  d.edges_of = NEW_ZEROED(ctx, int_list, g->n);
  d.count = NEW(ctx, int, g->n);
  marks *sets[] = {&d.in_subtree, &d.is_inner, &d.visited, &d.through_border,
                   &d.chosen};
  for (size_t i = 0; i < sizeof sets / sizeof(marks *); i++) {
    *sets[i] = new_marks(ctx, &ctx->memory, g->n);
  }
  return d;
}

clique_tree lb_treedecomp(context *ctx, const graph *g) {
  decomposition d = new_decomposition(ctx, g);
  int_list closed = {0};
  int_list edges = {0};
  for (int x = 0; x < g->n; x++) {
    find_neighbours(ctx, &d, x, &closed);
    for (int i = 0; i < closed.size; i++) {
      if (closed.items[i] > x) {
        list_push_pair(ctx, &edges, x, closed.items[i]);
      }
    }
    check_limit(ctx, LIMIT_LISTED_EDGES, 0.5 * edges.size);
    start_substars(ctx, &d.search, &closed);
    while (next_new_substar(ctx, &d.search)) {
      split_node(ctx, &d);
    }
    context_progress(ctx, "Processing vertices", x, g->n);
  }
  graph filled = graph_from_edges(ctx, g->n, view_pairs(&edges));
  return clique_tree_of(ctx, &filled);
}
