#include "optimal/minors.h"

#include <math.h>

#include "base/ranking.h"
#include "optimal/pair_set.h"

// Bounds the pairs that are looked up to choose among a vertex's neighbours.
enum { MOST_LOOKUPS = 1 << 13 };

// Its lists and pairs keep vertices that are gone.
typedef struct {
  int_list *neighbours;
  pair_set edges;
  ranking by_degree;
} shrinking_graph;

static void join(context *ctx, shrinking_graph *h, int u, int v) {
  add_pair(ctx, &h->edges, u, v);
  list_push(ctx, &h->neighbours[u], v);
  list_push(ctx, &h->neighbours[v], u);
  ranking_add(&h->by_degree, u, 1);
  ranking_add(&h->by_degree, v, 1);
  context_work(ctx, 32);
}

static const int_list *living_neighbours(shrinking_graph *h, int v) {
  int_list *list = &h->neighbours[v];
  int kept = 0;
  for (int i = 0; i < list->size; i++) {
    if (ranking_holds(&h->by_degree, list->items[i])) {
      list->items[kept++] = list->items[i];
    }
  }
  list->size = kept;
  return list;
}

// Of equals, the one of least degree.
static int least_shared(context *ctx, const shrinking_graph *h,
                        const int_list *near) {
  int best = NONE;
  int64_t least = INT64_MAX;
  for (int i = 0; i < near->size && i <= MOST_LOOKUPS / near->size; i++) {
    int u = near->items[i];
    int64_t shared = 0;
    for (int j = 0; j < near->size; j++) {
      shared += j != i && has_pair(&h->edges, u, near->items[j]);
    }
    int64_t key = shared << 32 | h->by_degree.key[u];
    best = key < least ? u : best;
    least = key < least ? key : least;
    context_work(ctx, 8 * (int64_t)near->size);
  }
  return best;
}

static int contract_vertex(context *ctx, shrinking_graph *h, int v) {
  const int_list *near = living_neighbours(h, v);
  int into = least_shared(ctx, h, near);
  for (int i = 0; i < near->size; i++) {
    int w = near->items[i];
    ranking_add(&h->by_degree, w, -1);
    if (w != into && !has_pair(&h->edges, w, into)) {
      join(ctx, h, w, into);
    }
  }
  return into;
}

contractions contract_greedily(context *ctx, const graph *g, double *lower) {
  contractions steps = {.gone = NEW(ctx, int, g->n)};
  steps.into = NEW(ctx, int, g->n);
  scope scratch = scope_open(ctx);
  shrinking_graph h = {.neighbours = NEW_ZEROED(ctx, int_list, g->n)};
  h.edges = new_pair_set(ctx, 2 * graph_edge_count(g));
  h.by_degree = new_ranking(ctx, g->n);
  for (int v = 0; v < g->n; v++) {
    for (int i = 0; i < graph_degree(g, v); i++) {
      if (v < graph_neighbours(g, v)[i]) {
        join(ctx, &h, v, graph_neighbours(g, v)[i]);
      }
    }
  }
  for (int step = 0; step < g->n; step++) {
    *lower = fmax(*lower, (double)h.by_degree.key[h.by_degree.items[0]]);
    steps.gone[step] = ranking_pop(&h.by_degree);
    steps.into[step] = contract_vertex(ctx, &h, steps.gone[step]);
    context_work(ctx, 32);
  }
  scope_close(ctx, scratch);
  return steps;
}

// By vertex: the one that stands for it when `size` remain.
static int *names_in_minor(context *ctx, const contractions *steps, int n,
                           int size) {
  int *name = NEW(ctx, int, n);
  for (int step = n - 1; step >= 0; step--) {
    int place = n - 1 - step;
    name[steps->gone[step]] = place < size ? place : name[steps->into[step]];
  }
  return name;
}

graph minor_of_size(context *ctx, const graph *g, const contractions *steps,
                    int size) {
  int *name = names_in_minor(ctx, steps, g->n, size);
  int_list pairs = {0};
  for (int v = 0; v < g->n; v++) {
    for (int i = 0; i < graph_degree(g, v); i++) {
      int w = graph_neighbours(g, v)[i];
      if (name[v] < name[w]) {
        list_push_pair(ctx, &pairs, name[v], name[w]);
      }
    }
    context_work(ctx, graph_degree(g, v));
  }
  graph minor = graph_from_edges(ctx, size, view_pairs(&pairs));
  list_release(&pairs);
  release(name);
  return minor;
}

problem minor_problem(context *ctx, const problem *p, const contractions *steps,
                      int size) {
  int *name = names_in_minor(ctx, steps, p->g.n, size);
  int *members = new_filled(ctx, size, NONE);
  for (int v = 0; v < p->g.n; v++) {
    int *member = &members[name[v]];
    if (*member == NONE ||
        (p->states != NULL && p->states[v] < p->states[*member])) {
      *member = v;
    }
  }
  release(name);
  graph g = minor_of_size(ctx, &p->g, steps, size);
  problem minor = new_subproblem(ctx, p, &g, members);
  offer_greedy(ctx, &minor, GREEDY_ORDERS);
  return minor;
}
