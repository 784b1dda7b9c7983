// Chordless cycles (Tarjan and Yannakakis, 1984, and their addendum of 1985).
#include "graph/chordality.h"

// Each vertex's neighbour that is eliminated soonest after it, or NONE.
static int *find_followers(context *ctx, const graph *g, const int *position) {
  int *follower = NEW(ctx, int, g->n);
  for (int v = 0; v < g->n; v++) {
    int soonest = g->n;
    follower[v] = NONE;
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      int w = g->adjacent[i];
      if (position[w] > position[v] && position[w] < soonest) {
        soonest = position[w];
        follower[v] = w;
      }
    }
    context_work(ctx, graph_degree(g, v));
  }
  return follower;
}

// The last vertex of the order that has a later neighbour not adjacent to its
// follower, or NONE. The vertices after it induce a chordal graph.
static int last_violator(context *ctx, const graph *g, const int *position) {
  int *follower = find_followers(ctx, g, position);
  int *adjacent_to = new_filled(ctx, g->n, NONE);
  int violator = NONE;
  for (int w = 0; w < g->n; w++) {
    adjacent_to[w] = w;
    mark_neighbours(g, w, adjacent_to);
    for (int i = g->start[w]; i < g->start[w + 1]; i++) {
      int v = g->adjacent[i];
      if (position[v] < position[w] && adjacent_to[follower[v]] != w &&
          (violator == NONE || position[v] > position[violator])) {
        violator = v;
      }
    }
    context_work(ctx, graph_degree(g, w));
  }
  return violator;
}

// Appends a shortest path from `source` to `target` that avoids the blocked
// vertices, if there is one. Overwrites `blocked`.
static void append_shortest_path(context *ctx, const graph *g, int source,
                                 int target, bool *blocked, int_list *path) {
  int *towards_target = new_filled(ctx, g->n, NONE);
  int *queue = NEW(ctx, int, g->n);
  int queued = 0;
  queue[queued++] = target;
  blocked[target] = true;
  blocked[source] = false;
  for (int head = 0; head < queued && !blocked[source]; head++) {
    int v = queue[head];
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      int w = g->adjacent[i];
      if (!blocked[w]) {
        blocked[w] = true;
        towards_target[w] = v;
        queue[queued++] = w;
      }
    }
    context_work(ctx, graph_degree(g, v));
  }
  if (blocked[source]) {
    for (int v = source; v != NONE; v = towards_target[v]) {
      list_push(ctx, path, v);
    }
  }
}

typedef struct {
  const graph *g;
  const bool *blocked; // the violator's neighbours and all not after it
  const int *position;
  int violator;
  int *component; // by vertex: the seed of the last search to touch it
  int_list queue;
  int_list border; // the violator's later neighbours that the search touched
} component_search;

static void search_component(context *ctx, component_search *search, int seed) {
  const graph *g = search->g;
  search->queue.size = 0;
  search->border.size = 0;
  search->component[seed] = seed;
  list_push(ctx, &search->queue, seed);
  for (int head = 0; head < search->queue.size; head++) {
    int v = search->queue.items[head];
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      int w = g->adjacent[i];
      if (search->position[w] > search->position[search->violator] &&
          search->component[w] != seed) {
        search->component[w] = seed;
        list_push(ctx, search->blocked[w] ? &search->border : &search->queue,
                  w);
      }
    }
    context_work(ctx, graph_degree(g, v));
  }
}

// The order is perfect after the violator, so a border is a clique exactly when
// its earliest vertex is adjacent to the rest. Lists those pairs.
static void list_border_pairs(context *ctx, const component_search *search,
                              int_list *pairs) {
  const int_list *border = &search->border;
  int earliest = 0;
  for (int i = 1; i < border->size; i++) {
    if (search->position[border->items[i]] <
        search->position[border->items[earliest]]) {
      earliest = i;
    }
  }
  for (int i = 0; i < border->size; i++) {
    list_push_pair(ctx, pairs, border->items[earliest], border->items[i]);
  }
}

// Every hole among the violator and the vertices after it passes through the
// violator, and so through one component of what its neighbours leave, whose
// border is then no clique.
static void trace_hole(context *ctx, const graph *g, const int *position,
                       int violator, int_list *hole) {
  bool *blocked = NEW(ctx, bool, g->n);
  for (int v = 0; v < g->n; v++) {
    blocked[v] = position[v] <= position[violator];
  }
  for (int i = g->start[violator]; i < g->start[violator + 1]; i++) {
    blocked[g->adjacent[i]] = true;
  }
  component_search search = {.g = g,
                             .blocked = blocked,
                             .position = position,
                             .violator = violator,
                             .component = new_filled(ctx, g->n, NONE)};
  int_list pairs = {0};
  for (int seed = 0; seed < g->n; seed++) {
    if (!blocked[seed] && search.component[seed] == NONE) {
      search_component(ctx, &search, seed);
      list_border_pairs(ctx, &search, &pairs);
    }
  }
  graph wanted = graph_from_edges(ctx, g->n, view_pairs(&pairs));
  int u = NONE;
  int v = NONE;
  if (!find_missing_edge(ctx, g, &wanted, &u, &v)) {
    context_fail(ctx, "internal", "An imperfect search order showed no hole.");
  }
  list_push(ctx, hole, violator);
  append_shortest_path(ctx, g, u, v, blocked, hole);
}

int_list find_hole(context *ctx, const graph *g, const int *order) {
  int_list hole = list_with_room(ctx, 0);
  scope scratch = scope_open(ctx);
  int *position = new_inverse(ctx, order, g->n);
  int violator = last_violator(ctx, g, position);
  if (violator != NONE) {
    trace_hole(ctx, g, position, violator, &hole);
  }
  scope_close(ctx, scratch);
  return hole;
}

bool is_chordal(context *ctx, const graph *g) {
  scope scratch = scope_open(ctx);
  int *position = new_inverse(ctx, mcs_order(ctx, g), g->n);
  bool chordal = last_violator(ctx, g, position) == NONE;
  scope_close(ctx, scratch);
  return chordal;
}
