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

// The first `n_together` roots share the first level.
static levels find_levels(context *ctx, const graph *g, const int_list *roots,
                          int n_together) {
  levels found = {NEW(ctx, int, g->n), new_filled(ctx, g->n, NONE), {0}};
  for (int k = 0, size = 0; k < roots->size; k++) {
    int root = roots->items[k];
    if (found.level[root] != NONE) {
      continue;
    }
    found.level[root] = size > 0 ? found.level[found.listed[size - 1]] + 1 : 0;
    int head = size;
    found.listed[size++] = root;
    for (; size < n_together; size++) {
      found.listed[size] = roots->items[size];
      found.level[roots->items[size]] = 0;
    }
    for (; head < size; head++) {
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

// The most listed vertices that have a neighbour to come. It bounds the width,
// and is faster to find.
static int widest_front(context *ctx, const graph *g, const int *listed) {
  int *place = new_inverse(ctx, listed, g->n);
  int *n_leaving = NEW_ZEROED(ctx, int, g->n);
  int widest = 0;
  for (int k = 0, front = 0; k < g->n; k++) {
    int last = k;
    for (int i = g->start[listed[k]]; i < g->start[listed[k] + 1]; i++) {
      last = max_int(last, place[g->adjacent[i]]);
    }
    n_leaving[last]++;
    front += 1 - n_leaving[k];
    widest = max_int(widest, front);
    context_work(ctx, graph_degree(g, listed[k]));
  }
  return widest;
}

// Writes the grown order, or the breadth-first one if its `front` is narrower.
// Tells whether that lowers `width`.
static bool sweep_levels(context *ctx, const graph *g, const levels *from,
                         int front, int *order, int *width) {
  const int *listed = grow_narrowly(ctx, g, from);
  listed = widest_front(ctx, g, listed) <= front ? listed : from->listed;
  for (int i = 0; i < g->n; i++) {
    order[i] = listed[g->n - 1 - i];
  }
  order_cost cost = measure_order(ctx, g, NULL, order, g->n);
  bool is_narrower = cost.edges <= MOST_EDGES && cost.heaviest_clique <= *width;
  *width = is_narrower ? (int)cost.heaviest_clique - 1 : *width;
  return is_narrower;
}

int *sweep_order(context *ctx, const graph *g, int *width) {
  int *order = NEW(ctx, int, g->n);
  scope scratch = scope_open(ctx);
  int_list all = {new_sequence(ctx, g->n), g->n, g->n};
  levels first = find_levels(ctx, g, &all, 1);
  levels ends[2] = {find_levels(ctx, g, &first.roots, 1)};
  ends[1] = find_levels(ctx, g, &ends[0].roots, 1);
  int fronts[2] = {widest_front(ctx, g, ends[0].listed),
                   widest_front(ctx, g, ends[1].listed)};
  int end = fronts[1] < fronts[0];
  bool is_found = sweep_levels(ctx, g, &ends[end], fronts[end], order, width);
  scope_close(ctx, scratch);
  return is_found ? order : NULL;
}

int *sweep_towards(context *ctx, const graph *g, const int *separator, int size,
                   int *width) {
  int *order = NEW(ctx, int, g->n);
  scope scratch = scope_open(ctx);
  int_list roots = list_with_room(ctx, size + g->n);
  for (int i = 0; i < size + g->n; i++) {
    list_push(ctx, &roots, i < size ? separator[i] : i - size);
  }
  levels from = find_levels(ctx, g, &roots, size);
  bool is_found = sweep_levels(ctx, g, &from, g->n, order, width);
  scope_close(ctx, scratch);
  return is_found ? order : NULL;
}
