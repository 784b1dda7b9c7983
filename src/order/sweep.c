// A sweep is listed from its end, the vertex to be eliminated last. Then the
// branches of a graph do not add up in the front.
#include "order/sweep.h"

#include <math.h>

#include "base/heap.h"
#include "graph/elimination_tree.h"

// A sweep's cliques have about as many members as its filled graph has edges.
static const double MOST_EDGES = 1e8;

// A vertex may run this many levels ahead to take one vertex off the front.
enum { LEVELS_PER_VERTEX = 16 };

order_cost measure_order(context *ctx, const graph *g, const int *weights,
                         const int *order, int count) {
  scope scratch = scope_open(ctx);
  elimination_tree shape = new_elimination_tree(
      ctx, g, order, new_inverse(ctx, order, g->n), weights);
  order_cost cost = {0};
  for (int i = 0; i < count; i++) {
    double weight = weights == NULL ? 1 : weights[order[i]];
    cost.edges += weight * (shape.later[i] + (weight - 1) / 2);
    cost.heaviest_clique = fmax(cost.heaviest_clique, shape.later[i] + weight);
  }
  scope_close(ctx, scratch);
  return cost;
}

// One component after another, each breadth first from its root.
typedef struct {
  int *listed;
  int *level;     // by vertex; those of a later component are higher
  int_list roots; // for the next search: a far vertex of each component
} levels;

// Of the last level, one of least degree (George and Liu, 1979).
static int far_vertex(const graph *g, const levels *found, int size) {
  int far = found->listed[size - 1];
  int last = found->level[far];
  for (int i = size - 1; i >= 0 && found->level[found->listed[i]] == last;
       i--) {
    int v = found->listed[i];
    far = graph_degree(g, v) < graph_degree(g, far) ? v : far;
  }
  return far;
}

static levels find_levels(context *ctx, const graph *g, const int_list *roots) {
  levels found = {NEW(ctx, int, g->n), new_filled(ctx, g->n, NONE), {0}};
  for (int k = 0, size = 0; k < roots->size; k++) {
    int root = roots->items[k];
    if (found.level[root] != NONE) {
      continue;
    }
    found.level[root] = size > 0 ? found.level[found.listed[size - 1]] + 1 : 0;
    found.listed[size++] = root;
    for (int head = size - 1; head < size; head++) {
      int v = found.listed[head];
      for (int i = g->start[v]; i < g->start[v + 1]; i++) {
        if (found.level[g->adjacent[i]] == NONE) {
          found.level[g->adjacent[i]] = found.level[v] + 1;
          found.listed[size++] = g->adjacent[i];
        }
      }
      context_work(ctx, graph_degree(g, v));
    }
    list_push(ctx, &found.roots, far_vertex(g, &found, size));
  }
  return found;
}

// As Sloan (1986) does, weighs a vertex's level against what it takes off the
// front: the listed neighbours that wait for it alone, and itself if it has no
// neighbour to wait for. Only a vertex that takes some off enters the heap.
typedef struct {
  const graph *g;
  const levels *from;
  int *place;     // by vertex: in the breadth-first order
  int *n_waiting; // by vertex: its neighbours that are not listed
  int *rank;      // by vertex: its level less its gains
  bool *is_listed;
  heap gaining;
} growth;

static void add_gain(context *ctx, growth *w, int v) {
  w->rank[v] -= LEVELS_PER_VERTEX;
  heap_push(ctx, &w->gaining, (heap_entry){w->rank[v], w->place[v], 0});
}

static void note_waiting(context *ctx, growth *w, int v) {
  if (!w->is_listed[v] && w->n_waiting[v] == 0) {
    add_gain(ctx, w, v);
  } else if (w->is_listed[v] && w->n_waiting[v] == 1) {
    const int *last = graph_neighbours(w->g, v);
    while (w->is_listed[*last]) {
      last++;
    }
    add_gain(ctx, w, *last);
  }
}

// `*head` is a place before which all vertices are listed.
static int next_vertex(growth *w, int *head) {
  const int *listed = w->from->listed;
  while (w->is_listed[listed[*head]]) {
    ++*head;
  }
  while (w->gaining.size > 0 &&
         w->gaining.entries[0].key <= w->from->level[listed[*head]]) {
    int v = listed[heap_pop(&w->gaining).item];
    if (!w->is_listed[v]) {
      return v;
    }
  }
  return listed[*head];
}

static int *grow_narrowly(context *ctx, const graph *g, const levels *from) {
  int *listed = NEW(ctx, int, g->n);
  growth w = {.g = g,
              .from = from,
              .place = new_inverse(ctx, from->listed, g->n),
              .n_waiting = NEW(ctx, int, g->n),
              .rank = new_copy(ctx, from->level, g->n),
              .is_listed = NEW_ZEROED(ctx, bool, g->n),
              .gaining = new_heap(ctx, 64)};
  for (int v = 0; v < g->n; v++) {
    w.n_waiting[v] = graph_degree(g, v);
  }
  for (int k = 0, head = 0; k < g->n; k++) {
    int v = listed[k] = next_vertex(&w, &head);
    w.is_listed[v] = true;
    note_waiting(ctx, &w, v);
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      w.n_waiting[g->adjacent[i]]--;
      note_waiting(ctx, &w, g->adjacent[i]);
    }
    context_work(ctx, 4 * (int64_t)graph_degree(g, v));
  }
  return listed;
}

typedef struct {
  int *order;
  int width;
} best_sweep;

// Returns the sweep's width.
static double offer_sweep(context *ctx, const graph *g, const int *listed,
                          best_sweep *best) {
  int *order = NEW(ctx, int, g->n);
  for (int i = 0; i < g->n; i++) {
    order[i] = listed[g->n - 1 - i];
  }
  order_cost cost = measure_order(ctx, g, NULL, order, g->n);
  double width = cost.edges <= MOST_EDGES ? cost.heaviest_clique - 1 : INFINITY;
  if (width < best->width) {
    *best = (best_sweep){order, (int)width};
  }
  return width;
}

// Growth takes up to a third off the width of a breadth-first order, and the
// other end may take off a tenth more.
int *sweep_order(context *ctx, const graph *g, int *width) {
  int *order = NEW(ctx, int, g->n);
  scope scratch = scope_open(ctx);
  best_sweep best = {NULL, *width};
  levels from =
      find_levels(ctx, g, &(int_list){new_sequence(ctx, g->n), g->n, g->n});
  from = find_levels(ctx, g, &from.roots);
  if (offer_sweep(ctx, g, from.listed, &best) < 1.6 * *width &&
      offer_sweep(ctx, g, grow_narrowly(ctx, g, &from), &best) < 1.2 * *width) {
    from = find_levels(ctx, g, &from.roots);
    offer_sweep(ctx, g, grow_narrowly(ctx, g, &from), &best);
  }
  bool is_found = best.order != NULL;
  for (int i = 0; is_found && i < g->n; i++) {
    order[i] = best.order[i];
  }
  scope_close(ctx, scratch);
  *width = best.width;
  return is_found ? order : NULL;
}
