#include "order/part.h"

#include <string.h>

#include "base/hash_table.h"
#include "order/cut.h"
#include "order/sweep.h"

// A large halo's load, as a multiple of that of the part's own vertices.
static const double HALO_LOAD = 1.5;

// The range's vertices are numbered from 0 in their order. A neighbour in the
// halo is dropped, or else listed by its number, which is past the last.
static weighted_graph extract(context *ctx, const layout *l, range part,
                              bool keeps_halo) {
  const graph *g = &l->w->g;
  int n = part.end - part.begin;
  const int *vertices = l->order + part.begin;
  int n_slots = 0;
  weighted_graph w = {.g.n = n, .weight = NEW(ctx, int, n)};
  for (int k = 0; k < n; k++) {
    n_slots += graph_degree(g, vertices[k]);
    w.weight[k] = l->w->weight[vertices[k]];
    w.total_weight += w.weight[k];
  }
  w.g.start = NEW(ctx, int, (int64_t)n + 1);
  w.g.adjacent = NEW(ctx, int, n_slots);
  int limit = keeps_halo ? g->n : n;
  int end = w.g.start[0] = 0;
  for (int k = 0; k < n; k++) {
    int v = vertices[k];
    for (int i = g->start[v], last = g->start[v + 1]; i < last; i++) {
      int u = l->position[g->adjacent[i]] - part.begin;
      w.g.adjacent[end] = u;
      end += u < limit;
    }
    w.g.start[k + 1] = end;
    context_work(ctx, graph_degree(g, v));
  }
  return w;
}

static bool is_at(const void *positions, int k, const void *position) {
  return ((const int *)positions)[k] == *(const int *)position;
}

// Numbers the halo on from the range's last vertex, and lists its positions.
// Adds each edge into it to `crossings`.
static int_list number_halo(context *ctx, graph *g, int_list *crossings) {
  for (int v = 0; v < g->n; v++) {
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      if (g->adjacent[i] >= g->n) {
        list_push_pair(ctx, crossings, v, i);
      }
    }
  }
  hash_table numbers = new_hash_table(ctx, crossings->size / 2);
  int_list halo = list_with_room(ctx, crossings->size / 2);
  for (int k = 0; k < crossings->size; k += 2) {
    int *u = &g->adjacent[crossings->items[k + 1]];
    int *number = table_slot(&numbers, (uint64_t)*u, is_at, halo.items, u);
    if (*number == NONE) {
      *number = halo.size;
      list_push(ctx, &halo, *u);
    }
    *u = g->n + *number;
  }
  return halo;
}

// The range and then its halo, without the edges inside the halo.
static weighted_graph extract_with_halo(context *ctx, const layout *l,
                                        range part) {
  weighted_graph w = extract(ctx, l, part, true);
  graph *g = &w.g;
  int_list crossings = {0};
  int_list halo = number_halo(ctx, g, &crossings);
  int n = g->n;
  g->n += halo.size;
  w.weight = RESIZE(ctx, int, w.weight, g->n);
  g->start = RESIZE(ctx, int, g->start, (int64_t)g->n + 1);
  g->adjacent = RESIZE(ctx, int, g->adjacent, g->start[n] + crossings.size / 2);
  int *next_slot = NEW_ZEROED(ctx, int, halo.size);
  for (int k = 0; k < crossings.size; k += 2) {
    next_slot[g->adjacent[crossings.items[k + 1]] - n]++;
  }
  for (int k = 0; k < halo.size; k++) {
    w.weight[n + k] = l->w->weight[l->order[part.begin + halo.items[k]]];
    g->start[n + k + 1] = g->start[n + k] + next_slot[k];
    next_slot[k] = g->start[n + k];
  }
  for (int k = 0; k < crossings.size; k += 2) {
    int u = g->adjacent[crossings.items[k + 1]];
    g->adjacent[next_slot[u - n]++] = crossings.items[k];
  }
  return w;
}

// `order` numbers the vertices as extract() does, and is overwritten.
static void rearrange(const layout *l, range part, int *order) {
  int n = part.end - part.begin;
  for (int k = 0; k < n; k++) {
    order[k] = l->order[part.begin + order[k]];
  }
  for (int k = 0; k < n; k++) {
    l->order[part.begin + k] = order[k];
    l->position[order[k]] = part.begin + k;
  }
}

// Appends the root's component to the `size` vertices of `queue`, breadth
// first, and returns the new size. The queue needs one spare place.
static int list_component(context *ctx, const graph *g, int root,
                          uint8_t *is_waiting, int *queue, int size) {
  int head = size;
  queue[size++] = root;
  is_waiting[root] = false;
  for (; head < size; head++) {
    int v = queue[head];
    for (int i = g->start[v], last = g->start[v + 1]; i < last; i++) {
      int u = g->adjacent[i];
      queue[size] = u;
      size += is_waiting[u];
      is_waiting[u] = false;
    }
    context_work(ctx, graph_degree(g, v));
  }
  return size;
}

// Every separator below this one will be joined to the halo that its part
// touches. So a cut should share out the halo as well as the vertices, and a
// vertex's load counts both. A halo that is small beside a separator counts
// less.
static void set_loads(context *ctx, const layout *l, range part,
                      weighted_graph *w) {
  const double full_load = 1 << 28;
  int *exposure = w->load = NEW(ctx, int, w->g.n);
  double all_exposure = 0;
  int n_exposed = 0;
  for (int v = 0; v < w->g.n; v++) {
    int whole_degree = graph_degree(&l->w->g, l->order[part.begin + v]);
    exposure[v] = whole_degree - graph_degree(&w->g, v);
    all_exposure += (double)w->weight[v] * exposure[v];
    n_exposed += exposure[v] > 0;
  }
  double halo_load = HALO_LOAD * n_exposed / (n_exposed + sqrt(w->g.n) / 2);
  double per_weight = full_load / w->total_weight;
  double per_exposure = halo_load * full_load / fmax(1, all_exposure);
  for (int v = 0; v < w->g.n; v++) {
    w->load[v] =
        1 + (int)(w->weight[v] * (per_weight + per_exposure * exposure[v]));
    w->total_load += w->load[v];
  }
}

static cut cut_part(context *ctx, const layout *l, range part,
                    weighted_graph *w) {
  uint64_t place = (uint64_t)part.begin << 32 | (uint64_t)part.end;
  random_stream random = {scramble(l->request.seed + scramble(place))};
  set_loads(ctx, l, part, w);
  return find_cut(ctx, w, w->g.n > l->w->g.n / 4, &random);
}

// Vertices of very high degree would end in the first separator anyway, and
// they hide the graph's shape from the search for it.
static cut cut_at_hubs(context *ctx, const graph *g) {
  double mean_degree = (double)g->start[g->n] / g->n;
  double most_degree = fmax(20 * mean_degree, 2 * sqrt(g->n));
  cut c = {.separator = NEW(ctx, int, g->n)};
  for (int v = 0; v < g->n; v++) {
    if (graph_degree(g, v) > most_degree) {
      c.separator[c.size++] = v;
    }
  }
  return c;
}

bool split_part(context *ctx, const layout *l, range part, bool separates,
                int leaf_size) {
  weighted_graph w = extract(ctx, l, part, false);
  int n = w.g.n;
  cut c = separates ? cut_part(ctx, l, part, &w) : cut_at_hubs(ctx, &w.g);
  if (separates && isinf(cut_cost(c.sums))) {
    return false;
  }
  uint8_t *is_waiting = NEW(ctx, uint8_t, n);
  memset(is_waiting, true, (size_t)n);
  for (int k = 0; k < c.size; k++) {
    is_waiting[c.separator[k]] = false;
  }
  int *order = NEW(ctx, int, (int64_t)n + 1);
  int size = 0;
  for (int v = 0, part_begin = 0; v < n; v++) {
    if (is_waiting[v]) {
      int before = size;
      size = list_component(ctx, &w.g, v, is_waiting, order, size);
      if (before > 0 && size - part_begin > leaf_size) {
        l->ends_part[part.begin + before - 1] = true;
        part_begin = before;
      }
    }
  }
  l->ends_part[part.begin + size - 1] = true;
  for (int k = 0; k < c.size; k++) {
    order[size++] = c.separator[k];
  }
  rearrange(l, part, order);
  return true;
}

static int *greedy_order(context *ctx, const weighted_graph *w, range part) {
  return approximate_order(ctx, &w->g, LEAST_MEAN_FILL, w->weight,
                           part.end - part.begin);
}

void order_greedily(context *ctx, const layout *l, range part) {
  weighted_graph w = extract_with_halo(ctx, l, part);
  rearrange(l, part, greedy_order(ctx, &w, part));
}

double try_greedy_order(context *ctx, const layout *l, range part) {
  int n = part.end - part.begin;
  weighted_graph w = extract_with_halo(ctx, l, part);
  order_cost present =
      measure_order(ctx, &w.g, w.weight, new_sequence(ctx, w.g.n), n);
  int *order = greedy_order(ctx, &w, part);
  order_cost greedy = measure_order(ctx, &w.g, w.weight, order, n);
  double ratio =
      l->request.by_width && greedy.heaviest_clique != present.heaviest_clique
          ? greedy.heaviest_clique / present.heaviest_clique
          : greedy.edges / present.edges;
  if (ratio < 1) {
    rearrange(l, part, order);
  }
  return ratio;
}
