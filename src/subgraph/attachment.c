// With cliques of two this is Prim's algorithm. With four, and only faces to
// join, it would be the TMFG of Massara, Di Matteo and Aste (2016).
#include "subgraph/attachment.h"

#include "base/heap.h"

// A vertex's clique is itself and the neighbours that it was joined to.
typedef struct {
  const weighted_graph *w;
  int max_clique;
  int_list members; // of the cliques, end to end
  int *first;       // by vertex: where its clique starts, or NONE
  int *size;
  int *anchor; // by vertex that waits: the one with the best clique for it
  double *gain;
  int_list links; // see best_links()
  heap queue;
} attachment;

// Lists the edges that v would have to the anchor's clique, and returns their
// weight. If it could join a full clique, it leaves out the lightest.
static double best_links(attachment *a, int v, int anchor) {
  double gain = 0;
  int lightest = 0;
  int *links = a->links.items;
  a->links.size = 0;
  for (int i = 0; anchor != NONE && i < a->size[anchor]; i++) {
    int edge = edge_between(a->w, a->members.items[a->first[anchor] + i], v);
    if (edge != NONE && edge_weight(a->w, edge) > 0) {
      links[a->links.size] = edge;
      if (edge_weight(a->w, edge) < edge_weight(a->w, links[lightest])) {
        lightest = a->links.size;
      }
      a->links.size++;
      gain += edge_weight(a->w, edge);
    }
  }
  if (a->links.size == a->max_clique) {
    gain -= edge_weight(a->w, links[lightest]);
    links[lightest] = links[--a->links.size];
  }
  return gain;
}

static void attach(context *ctx, attachment *a, int v, bool *kept) {
  const weighted_graph *w = a->w;
  best_links(a, v, a->anchor[v]);
  a->first[v] = a->members.size;
  a->size[v] = a->links.size + 1;
  list_push(ctx, &a->members, v);
  for (int i = 0; i < a->links.size; i++) {
    int edge = a->links.items[i];
    kept[edge] = true;
    list_push(ctx, &a->members,
              edge_from(&w->edges, edge) - v + edge_to(&w->edges, edge));
  }
  for (int i = 0; i < graph_degree(&w->g, v); i++) {
    int u = graph_neighbours(&w->g, v)[i];
    double gain = a->first[u] == NONE ? best_links(a, u, v) : 0;
    if (gain > a->gain[u]) {
      a->gain[u] = gain;
      a->anchor[u] = v;
      heap_push(ctx, &a->queue, (heap_entry){.key = -gain, .item = u});
    }
    context_work(ctx, 4 * (int64_t)a->size[v]);
  }
}

// Each component starts at the vertex whose edges weigh most.
static heap rank_by_strength(context *ctx, const weighted_graph *w) {
  heap seeds = new_heap(ctx, w->g.n);
  for (int v = 0; v < w->g.n; v++) {
    double strength = 0;
    for (int slot = w->g.start[v]; slot < w->g.start[v + 1]; slot++) {
      strength += edge_weight(w, w->edge_at[slot]);
    }
    heap_push(ctx, &seeds, (heap_entry){.key = -strength, .item = v});
    context_work(ctx, graph_degree(&w->g, v));
  }
  return seeds;
}

bool *attach_best_vertices(context *ctx, const weighted_graph *w,
                           int max_clique) {
  int n = w->g.n;
  bool *kept = NEW_ZEROED(ctx, bool, w->edges.count);
  scope scratch = scope_open(ctx);
  attachment a = {.w = w, .max_clique = max_clique};
  a.first = new_filled(ctx, n, NONE);
  a.size = NEW(ctx, int, n);
  a.anchor = new_filled(ctx, n, NONE);
  a.gain = NEW_ZEROED(ctx, double, n);
  a.links = list_with_room(ctx, n);
  a.queue = new_heap(ctx, n);
  heap seeds = rank_by_strength(ctx, w);
  while (seeds.size > 0) {
    int v = (int)heap_pop(a.queue.size > 0 ? &a.queue : &seeds).item;
    if (a.first[v] == NONE) {
      attach(ctx, &a, v, kept);
    }
  }
  scope_close(ctx, scratch);
  return kept;
}
