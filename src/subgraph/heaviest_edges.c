// An edge that was refused can become insertable only by gaining a common
// neighbour, so it waits until an inserted edge completes a triangle with it.
#include "subgraph/heaviest_edges.h"

#include "base/disjoint_sets.h"
#include "base/heap.h"
#include "base/radix_sort.h"
#include "dynamic/forest.h"

typedef enum { QUEUED, REFUSED, KEPT } edge_state;

// Looking an edge up costs about as much as reading this many neighbours.
enum { LOOK_UP = 8 };

typedef struct {
  const weighted_graph *w;
  insertion_plan plan;
  unsigned char *state; // by edge
  int *kept_near;       // v's kept neighbours start at its first slot
  int *kept_degree;
  int n_kept;
  int *component;
  forest *f;
  int_list untried; // the heaviest first
  heap queue;       // those woken, which all come before the rest
} insertion;

static void enqueue(context *ctx, insertion *s, int edge) {
  s->state[edge] = QUEUED;
  heap_push(
      ctx, &s->queue,
      (heap_entry){.key = -edge_weight(s->w, edge),
                   .item = s->plan.rank == NULL ? edge : s->plan.rank[edge],
                   .tag = (uint64_t)edge});
}

static void record_kept(insertion *s, int edge) {
  int u = edge_from(&s->w->edges, edge);
  int v = edge_to(&s->w->edges, edge);
  s->state[edge] = KEPT;
  s->kept_near[s->w->g.start[u] + s->kept_degree[u]++] = v;
  s->kept_near[s->w->g.start[v] + s->kept_degree[v]++] = u;
  s->component[find_root(s->component, u)] = find_root(s->component, v);
  s->n_kept++;
}

// The edge from v to u's kept neighbour i, if it is in that state; or NONE.
static int third_side(const insertion *s, int u, int i, int v,
                      edge_state state) {
  int edge = edge_between(s->w, v, s->kept_near[s->w->g.start[u] + i]);
  return edge != NONE && s->state[edge] == state ? edge : NONE;
}

static int count_common(context *ctx, const insertion *s, int u, int v,
                        int most) {
  int sparse = s->kept_degree[u] < s->kept_degree[v] ? u : v;
  int count = 0;
  int i = 0;
  for (; i < s->kept_degree[sparse] && count < most; i++) {
    count += third_side(s, sparse, i, u + v - sparse, KEPT) != NONE;
  }
  context_work(ctx, i);
  return count;
}

// Queues the refused edges from v to u's kept neighbours, reading the shorter
// list.
static void wake_edges(context *ctx, insertion *s, int u, int v) {
  const graph *g = &s->w->g;
  if (s->kept_degree[u] < graph_degree(g, v) / LOOK_UP) {
    for (int i = 0; i < s->kept_degree[u]; i++) {
      int edge = third_side(s, u, i, v, REFUSED);
      if (edge != NONE) {
        enqueue(ctx, s, edge);
      }
    }
  } else {
    for (int slot = g->start[v]; slot < g->start[v + 1]; slot++) {
      int edge = s->w->edge_at[slot];
      int other = s->state[edge] == REFUSED
                      ? edge_between(s->w, u, g->adjacent[slot])
                      : NONE;
      if (other != NONE && s->state[other] == KEPT) {
        enqueue(ctx, s, edge);
      }
    }
  }
  context_work(ctx, min_int(s->kept_degree[u], graph_degree(g, v)) / 2);
}

// Connected vertices without a common neighbour are refused without a walk,
// which would be long.
static bool try_edge(context *ctx, insertion *s, int u, int v) {
  if (find_root(s->component, u) != find_root(s->component, v)) {
    forest_connect(ctx, s->f, u, v);
    return true;
  }
  int too_many = s->plan.max_clique - 1;
  int count =
      count_common(ctx, s, u, v, s->plan.max_clique < s->w->g.n ? too_many : 1);
  return count > 0 && count < too_many && forest_insert(ctx, s->f, u, v);
}

static void sort_untried(context *ctx, insertion *s) {
  int_list *edges = &s->untried;
  uint64_t *keys = NEW(ctx, uint64_t, edges->size);
  if (s->plan.rank != NULL) {
    for (int i = 0; i < edges->size; i++) {
      keys[i] = (uint64_t)s->plan.rank[edges->items[i]];
    }
    sort_by_keys(ctx, keys, edges->items, edges->size);
  }
  for (int i = 0; i < edges->size; i++) {
    keys[i] = key_of_real(-edge_weight(s->w, edges->items[i]));
  }
  sort_by_keys(ctx, keys, edges->items, edges->size);
  release(keys);
}

static insertion start_insertion(context *ctx, const weighted_graph *w,
                                 insertion_plan plan) {
  int n = w->g.n;
  insertion s = {.w = w, .plan = plan};
  s.state = NEW(ctx, unsigned char, w->edges.count);
  s.kept_near = NEW(ctx, int, w->g.start[n]);
  s.kept_degree = NEW_ZEROED(ctx, int, n);
  s.component = new_sequence(ctx, n);
  s.queue = new_heap(ctx, n);
  s.untried = list_with_room(ctx, w->edges.count);
  for (int edge = 0; edge < w->edges.count; edge++) {
    if (plan.start != NULL && plan.start[edge]) {
      record_kept(&s, edge);
    } else {
      s.state[edge] = QUEUED;
      list_push(ctx, &s.untried, edge);
    }
    context_work(ctx, 1);
  }
  sort_untried(ctx, &s);
  if (plan.start == NULL) {
    s.f = forest_without_edges(ctx, &ctx->lasting, n);
  } else {
    graph start = kept_graph(ctx, w, plan.start);
    clique_tree tree = clique_tree_of(ctx, &start);
    s.f = forest_from_tree(ctx, &ctx->lasting, &tree);
  }
  forest_begin_batch(s.f);
  return s;
}

bool *keep_heaviest_edges(context *ctx, const weighted_graph *w,
                          insertion_plan plan) {
  int64_t work_before = ctx->work;
  int64_t most_kept = most_chordal_edges(w->g.n, plan.max_clique);
  bool *kept = NEW(ctx, bool, w->edges.count);
  scope scratch = scope_open(ctx);
  insertion s = start_insertion(ctx, w, plan);
  for (int n_tried = 0; (s.queue.size > 0 || n_tried < s.untried.size) &&
                        s.n_kept < most_kept;) {
    if ((double)(ctx->work - work_before) > plan.most_work) {
      scope_close(ctx, scratch);
      return NULL;
    }
    int edge = s.queue.size > 0 ? (int)heap_pop(&s.queue).tag
                                : s.untried.items[n_tried++];
    int u = edge_from(&w->edges, edge);
    int v = edge_to(&w->edges, edge);
    s.state[edge] = REFUSED;
    if (try_edge(ctx, &s, u, v)) {
      record_kept(&s, edge);
      wake_edges(ctx, &s, u, v);
      wake_edges(ctx, &s, v, u);
    }
    context_work(ctx, 0);
    context_progress(ctx, "Choosing edges", n_tried, s.untried.size);
  }
  for (int edge = 0; edge < w->edges.count; edge++) {
    kept[edge] = s.state[edge] == KEPT;
  }
  scope_close(ctx, scratch);
  return kept;
}
