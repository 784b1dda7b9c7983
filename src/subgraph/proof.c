// The blocks take turns, with ever more work. A turn is a local search, and
// then branch and bound: on the edges of one hole, of which one goes and those
// before it stay, under a cut-off that rises. A small block that resists goes
// to the exact recurrence instead.
#include "subgraph/proof.h"

#include <limits.h>
#include <math.h>

#include "optimal/deadline.h"
#include "search/fragment.h"
#include "subgraph/blocks.h"
#include "subgraph/clique_weights.h"
#include "subgraph/heavy.h"
#include "subgraph/holes.h"
#include "subgraph/improve.h"

// Sums that differ by this share of the weight dropped count as equal.
static const double ROUNDING = 1e-12;

typedef struct {
  excerpt part;
  double least; // weight that must go
  double step;  // by which the next cut-off is above that
  bool is_solved;
} open_block;

typedef struct {
  open_block *blocks;
  int count;
  proof_plan plan;
} proof;

static double dropped_weight(const excerpt *part) {
  double sum = 0;
  for (int edge = 0; edge < part->own.edges.count; edge++) {
    sum += part->kept[edge] ? 0 : part->own.weights[edge];
  }
  return sum;
}

// A hole on the way down, as a stretch of the list of edges branched on.
typedef struct {
  int first;
  int next;
  double gone; // the weight dropped above it
} branching;

typedef struct {
  excerpt *part;
  hole_packing packing;
  double best; // the least weight that was seen to suffice
  double cut_off;
  double least_beyond; // of the bounds that reached the cut-off
  branching *stack;
  int depth;
  int_list edges;
} tree_search;

static void visit_node(context *ctx, tree_search *t, double gone) {
  double limit = fmin(t->cut_off, t->best * (1 - ROUNDING));
  double bound = 0;
  if (gone < t->best &&
      !bound_by_holes(ctx, &t->packing, t->best - gone, &bound)) {
    t->best = gone;
    for (int edge = 0; edge < t->part->own.edges.count; edge++) {
      t->part->kept[edge] = t->packing.fate[edge] != GOES;
    }
  } else if (gone + bound >= limit) {
    t->least_beyond = fmin(t->least_beyond, gone + bound);
  } else {
    t->stack[t->depth++] = (branching){t->edges.size, t->edges.size, gone};
    list_append_from(ctx, &ctx->memory, &t->edges, &t->packing.chosen, 0);
  }
}

// Returns false if the work passed `end` first.
static bool search_tree(context *ctx, tree_search *t, double end) {
  unsigned char *fate = t->packing.fate;
  visit_node(ctx, t, 0);
  while (t->depth > 0 && (double)ctx->work < end) {
    branching *top = &t->stack[t->depth - 1];
    if (top->next > top->first) {
      fate[t->edges.items[top->next - 1]] = STAYS;
    }
    if (top->next < t->edges.size) {
      int edge = t->edges.items[top->next++];
      fate[edge] = GOES;
      visit_node(ctx, t, top->gone + t->part->own.weights[edge]);
    } else {
      while (t->edges.size > top->first) {
        fate[t->edges.items[--t->edges.size]] = UNDECIDED;
      }
      t->depth--;
    }
  }
  return t->depth == 0;
}

static void branch_and_bound(context *ctx, open_block *b, double work) {
  double end = (double)ctx->work + work;
  tree_search t = {.part = &b->part, .best = dropped_weight(&b->part)};
  t.packing = new_hole_packing(ctx, &b->part.own);
  t.edges = list_with_room(ctx, b->part.own.g.n);
  t.stack = NEW(ctx, branching, b->part.own.edges.count + 1);
  while (!b->is_solved) {
    t.cut_off = b->least + b->step;
    t.least_beyond = INFINITY;
    int64_t before = ctx->work;
    if (!search_tree(ctx, &t, end)) {
      b->step /= 2;
      return;
    }
    b->least = fmax(b->least, fmin(t.least_beyond, t.best));
    b->is_solved = b->least >= t.best * (1 - ROUNDING);
    b->step = fmax(b->step * ((double)(ctx->work - before) < work / 16 ? 2 : 1),
                   (t.best - b->least) / 256);
  }
}

static void solve_by_recurrence(context *ctx, open_block *b) {
  const weighted_graph *w = &b->part.own;
  subgraph_model *s = new_subgraph_model(ctx, w, b->part.kept, INT_MAX, NULL);
  fragment whole = {
      .groups = {.count = w->g.n, .members = new_sequence(ctx, w->g.n)}};
  for (int g = 0; g <= w->g.n; g++) {
    whole.groups.start[g] = g;
  }
  whole.costs = NEW(ctx, double, only_group(w->g.n));
  constrain_fragment(&whole, &s->model);
  s->costs.of_unions(ctx, s, &whole.groups, 0, whole.costs);
  solve_fragment(ctx, &whole, &s->model);
  adopt_solution(&whole, &s->model);
  read_model(s, b->part.kept);
  b->is_solved = true;
}

// The recurrence sums the weight that is kept, in which a tiny one is lost.
static bool suits_recurrence(const weighted_graph *w, double work,
                             double bytes) {
  if (w->g.n > MOST_GROUPS || 16 * pow(3, w->g.n - 1) > bytes ||
      work < pow(3, w->g.n)) {
    return false;
  }
  double most = 0;
  double least = INFINITY;
  for (int edge = 0; edge < w->edges.count; edge++) {
    most = fmax(most, w->weights[edge]);
    least = w->weights[edge] > 0 ? fmin(least, w->weights[edge]) : least;
  }
  return most < 1e9 * least;
}

// A bound that is cut short by the deadline still holds.
static void bound_at_root(context *ctx, open_block *b) {
  scope scratch = scope_open(ctx);
  hole_packing packing = new_hole_packing(ctx, &b->part.own);
  double dropped = dropped_weight(&b->part);
  bound_by_holes(ctx, &packing, dropped, &b->least);
  b->is_solved = b->least >= dropped * (1 - ROUNDING);
  b->step = (dropped - b->least) / 16;
  scope_close(ctx, scratch);
}

static void take_turn(context *ctx, open_block *b, const proof_plan *plan,
                      double work, random_stream *random) {
  // Past this a search gains little, and much of it is lost at the deadline.
  const double most_search_work = 1e8;
  scope scratch = scope_open(ctx);
  if (plan->stages != BRANCHING_ALONE &&
      suits_recurrence(&b->part.own, work, plan->bytes)) {
    solve_by_recurrence(ctx, b);
  } else if (plan->stages != RECURRENCE_ALONE) {
    if (plan->stages == ALL_STAGES) {
      improve_subgraph(
          ctx, &b->part.own, b->part.kept,
          (improvement){INT_MAX, fmin(work / 2, most_search_work), random});
    }
    branch_and_bound(ctx, b, work);
  }
  scope_close(ctx, scratch);
  context_work(ctx, b->part.own.edges.count);
}

static void take_turns(context *ctx, void *data) {
  const proof *all = data;
  random_stream random = {1};
  for (int k = 0; k < all->count; k++) {
    bound_at_root(ctx, &all->blocks[k]);
  }
  double work = 1e5;
  for (bool is_open = true; is_open; work *= 3) {
    is_open = false;
    for (int k = 0; k < all->count; k++) {
      open_block *b = &all->blocks[k];
      if (!b->is_solved) {
        take_turn(ctx, b, &all->plan, work, &random);
      }
      is_open |= !b->is_solved;
    }
  }
}

proved_subgraph prove_subgraph(context *ctx, const weighted_graph *w,
                               bool *kept, proof_plan plan) {
  block_list blocks = find_open_blocks(ctx, w, kept);
  proof all = {NEW(ctx, open_block, blocks.count), blocks.count, plan};
  int *number = new_filled(ctx, w->g.n, NONE);
  for (int k = 0; k < blocks.count; k++) {
    int_list edges = edges_of_block(&blocks, k);
    all.blocks[k] =
        (open_block){.part = take_excerpt(ctx, w, kept, &edges, number)};
  }
  run_until(ctx, plan.deadline,
            (timed_job){take_turns, &all, "Proving the subgraph heaviest"});
  bool has_changed = false;
  double gap = 0;
  for (int k = 0; k < blocks.count; k++) {
    const open_block *b = &all.blocks[k];
    for (int edge = 0; edge < b->part.own.edges.count; edge++) {
      has_changed |= kept[b->part.edge[edge]] != b->part.kept[edge];
    }
    put_back(&b->part, kept);
    gap += b->is_solved ? 0 : fmax(dropped_weight(&b->part) - b->least, 0);
  }
  double before = kept_weight(w, kept);
  kept = has_changed ? make_maximal(ctx, w, kept, INT_MAX) : kept;
  return (proved_subgraph){kept,
                           fmax(gap - (kept_weight(w, kept) - before), 0)};
}
