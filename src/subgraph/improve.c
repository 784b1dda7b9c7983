// Each block is searched apart. A large one is cut into windows, which are
// subtrees of its clique tree, so that memory and time stay linear.
#include "subgraph/improve.h"

#include <math.h>

#include "base/marks.h"
#include "search/anneal.h"
#include "search/cutting.h"
#include "search/subtrees.h"
#include "search/walk.h"
#include "subgraph/blocks.h"
#include "subgraph/clique_weights.h"

enum { MOST_WINDOW_VERTICES = 1024 };

// Setting up a search, or a walk, costs about this much.
enum { SETTING_UP = 30000 };

// Temperatures are in units of the mean kept edge. Hot walks change the shape
// of a region, and cool ones mend it. Walks grow with the work in all.
static walk_schedule draw_schedule(random_stream *random,
                                   double work_per_edge) {
  double first = 0.35 + 0.55 * random_unit(random);
  double last = 0.07 + 0.08 * random_unit(random);
  double length = fmin(2 * work_per_edge, 400 * sqrt(work_per_edge));
  return (walk_schedule){first, last / first, length, true};
}

static void search_model(context *ctx, subgraph_model *s, double work) {
  double end = (double)ctx->work + work;
  annealer *regions = new_annealer(ctx, &s->model, &s->costs, s->random);
  subtree_search *subtrees =
      new_subtree_search(ctx, &s->model, &s->costs, s->random);
  int n_kept =
      bits_count(s->model.adjacent.bits, s->model.p * s->model.adjacent.words) /
      2;
  for (int covered = 0; (double)ctx->work < end; covered += MOST_WALKED / 2) {
    if (covered >= s->model.p) {
      covered = 0;
      resolve_subtrees(ctx, subtrees);
    }
    anneal_region(ctx, regions, MOST_WALKED,
                  draw_schedule(s->random, work / (n_kept + s->model.p)));
    context_work(ctx, SETTING_UP + 16 * (int64_t)n_kept);
  }
}

// The `fixed` pairs are edges that must stay.
static void search_window(context *ctx, excerpt *window, edge_view fixed,
                          improvement plan) {
  subgraph_model *s = new_subgraph_model(ctx, &window->own, window->kept,
                                         plan.max_clique, plan.random);
  set_pairs(&s->model.fixed, fixed);
  search_model(ctx, s, plan.work);
  read_model(s, window->kept);
}

typedef struct {
  int_list vertices;
  marks inside;
} window_growth;

static bool take_clique(void *taker, const int *members, int size) {
  window_growth *growth = taker;
  if (growth->vertices.size + size > MOST_WINDOW_VERTICES) {
    return false;
  }
  for (int i = 0; i < size; i++) {
    if (mark_new(&growth->inside, members[i])) {
      growth->vertices.items[growth->vertices.size++] = members[i];
    }
  }
  return true;
}

// A hub lies in many windows, and must not be read whole for each.
static int_list list_edges_within(context *ctx, const weighted_graph *w,
                                  window_growth *growth) {
  int_list edges = {0};
  const int_list *vertices = &growth->vertices;
  sort_ints(vertices->items, vertices->size);
  for (int i = 0; i < vertices->size; i++) {
    int u = vertices->items[i];
    bool is_hub = graph_degree(&w->g, u) > 4 * vertices->size;
    int count = is_hub ? vertices->size : graph_degree(&w->g, u);
    const int *others = is_hub ? vertices->items : graph_neighbours(&w->g, u);
    for (int j = lower_bound(others, count, u + 1); j < count; j++) {
      int edge = is_marked(&growth->inside, others[j])
                     ? edge_between(w, u, others[j])
                     : NONE;
      if (edge != NONE) {
        list_push(ctx, &edges, edge);
      }
    }
    context_work(ctx, count);
  }
  return edges;
}

// The pairs within the separators that bound the subtree, as the window numbers
// them.
static int_list list_boundary_pairs(context *ctx, const cutting *c,
                                    const excerpt *window) {
  int_list pairs = {0};
  int n = window->own.g.n;
  for (int b = 0; b < c->boundary.size; b++) {
    const int *members = clique_members(&c->tree, c->boundary.items[b]);
    for (int i = 1; i < c->tree.separator_size[c->boundary.items[b]]; i++) {
      for (int j = 0; j < i; j++) {
        list_push_pair(ctx, &pairs, lower_bound(window->vertex, n, members[i]),
                       lower_bound(window->vertex, n, members[j]));
      }
      context_work(ctx, i);
    }
  }
  return pairs;
}

static bool has_dropped_edge(const int_list *edges, const bool *kept) {
  for (int i = 0; i < edges->size; i++) {
    if (!kept[edges->items[i]]) {
      return true;
    }
  }
  return false;
}

// Covers the block once. Each window's work goes by its share of the cliques.
static void search_windows(context *ctx, excerpt *part, improvement plan) {
  const weighted_graph *w = &part->own;
  scope scratch = scope_open(ctx);
  graph kept = kept_graph(ctx, w, part->kept);
  cutting c = start_cutting(ctx, &kept, plan.random);
  window_growth growth = {list_with_room(ctx, MOST_WINDOW_VERTICES),
                          new_marks(ctx, &ctx->memory, w->g.n)};
  int *number = new_filled(ctx, w->g.n, NONE);
  double work_per_clique = plan.work / c.tree.n_cliques;
  while (cut_subtree(ctx, &c, take_clique, &growth)) {
    scope window_scratch = scope_open(ctx);
    int_list edges = list_edges_within(ctx, w, &growth);
    if (has_dropped_edge(&edges, part->kept)) {
      excerpt window = take_excerpt(ctx, w, part->kept, &edges, number);
      int_list fixed = list_boundary_pairs(ctx, &c, &window);
      plan.work = work_per_clique * c.cliques.size;
      search_window(ctx, &window, view_pairs(&fixed), plan);
      put_back(&window, part->kept);
    }
    scope_close(ctx, window_scratch);
    growth.vertices.size = 0;
    clear_marks(&growth.inside);
  }
  scope_close(ctx, scratch);
}

static void search_block(context *ctx, excerpt *part, improvement plan) {
  const double work_per_edge_covered = 2000;
  if (part->own.g.n <= MOST_WINDOW_VERTICES) {
    search_window(ctx, part, (edge_view){0}, plan);
    return;
  }
  double n_covers =
      ceil(sqrt(plan.work / part->own.edges.count / work_per_edge_covered));
  plan.work /= n_covers;
  for (int cover = 0; cover < n_covers; cover++) {
    search_windows(ctx, part, plan);
  }
}

// Then a maximal subgraph is the best.
static bool drops_only_lightest(const excerpt *part) {
  double dropped = 0;
  double lightest = INFINITY;
  for (int edge = 0; edge < part->own.edges.count; edge++) {
    dropped += part->kept[edge] ? 0 : part->own.weights[edge];
    lightest = fmin(lightest, part->own.weights[edge]);
  }
  return dropped <= lightest;
}

void improve_subgraph(context *ctx, const weighted_graph *w, bool *kept,
                      improvement plan) {
  scope scratch = scope_open(ctx);
  block_list blocks = find_open_blocks(ctx, w, kept);
  int *number = new_filled(ctx, w->g.n, NONE);
  double work_per_edge = plan.work / max_int(blocks.start[blocks.count], 1);
  context_progress(ctx, "Searching for a heavier subgraph", 0, 0);
  // Very many small blocks would each take more than their share.
  double end = (double)ctx->work + 4 * plan.work;
  const int *order = random_order(ctx, plan.random, blocks.count);
  for (int k = 0; k < blocks.count && (double)ctx->work < end; k++) {
    scope block_scratch = scope_open(ctx);
    int_list edges = edges_of_block(&blocks, order[k]);
    excerpt part = take_excerpt(ctx, w, kept, &edges, number);
    if (!drops_only_lightest(&part)) {
      plan.work = work_per_edge * edges.size;
      search_block(ctx, &part, plan);
      put_back(&part, kept);
    }
    scope_close(ctx, block_scratch);
  }
  scope_close(ctx, scratch);
}
