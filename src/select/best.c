// Small parts are solved exactly. For the rest, stepwise selection is followed
// by rounds of local search, which differ in the reach of their moves.
#include "select/best.h"

#include "base/limits.h"
#include "data/cells.h"
#include "score/subsets.h"
#include "search/anneal.h"
#include "search/subtrees.h"
#include "select/costs.h"
#include "select/parts.h"
#include "select/search.h"

enum { TURNS_PER_ROUND = 2, CUTTINGS_PER_TURN = 3 };

// Moves of variables score all their pairs, which is slow. They get about one
// part of a round's work for this many of the rest.
enum { WORK_PER_MOVING = 16 };

typedef struct {
  search *s;
  annealer *regions;
  subtree_search *subtrees;
  improver *mover;
} local_searches;

// It ends with a descent, so that no single edge can improve its result.
static void run_round(context *ctx, const local_searches *all, int round) {
  search *s = all->s;
  int64_t work_before = ctx->work;
  for (int turn = 0; turn < TURNS_PER_ROUND; turn++) {
    context_progress(ctx, "Improving the model",
                     round + (double)turn / TURNS_PER_ROUND,
                     s->request->effort);
    if (turn == 0) {
      anneal_large_regions(ctx, all->regions);
    }
    anneal_small_regions(ctx, all->regions);
    for (int i = 0; i < CUTTINGS_PER_TURN; i++) {
      resolve_subtrees(ctx, all->subtrees);
    }
  }
  follow_model(ctx, s);
  int64_t end = ctx->work + (ctx->work - work_before) / WORK_PER_MOVING;
  for (int moves = 0; moves < s->p && ctx->work < end; moves++) {
    move_variable(ctx, all->mover, random_below(&s->request->random, s->p));
  }
  propose_all(ctx, s);
  descend(ctx, s, INT_MAX, 0);
}

// Returns the last round, counted from 1, that changed the model, or 0.
static int search_locally(context *ctx, search *s) {
  selection_request *request = s->request;
  const set_costs *costs =
      new_criterion_costs(ctx, &s->model, request->scores, s->sets);
  local_searches all = {.s = s, .mover = new_improver(ctx, s)};
  all.regions = new_annealer(ctx, &s->model, costs, &request->random);
  all.subtrees = new_subtree_search(ctx, &s->model, costs, &request->random);
  int last_gain = 0;
  for (int round = 0; round < request->effort; round++) {
    uint64_t before = s->model.hash;
    run_round(ctx, &all, round);
    last_gain = s->model.hash == before ? last_gain : round + 1;
  }
  return last_gain;
}

// A Gaussian set is scored as quickly as it is fetched from a large cache.
static set_scorer *scorer_of_sets(context *ctx,
                                  const selection_request *request,
                                  bool is_for_search) {
  bool is_worth_caching = is_for_search && most_levels(request->space.data) > 1;
  return new_set_scorer(ctx, request->scores, &request->rule,
                        request->space.max_clique,
                        is_worth_caching ? 1 << 18 : 1 << 10);
}

bool is_best_forest(const model_space *space) {
  const dataset *data = space->data;
  return space->max_clique <= 2 &&
         (data->n_continuous == 0 || most_levels(data) == 1);
}

best_model select_best(context *ctx, selection_request *request,
                       bool has_start) {
  const model_space *space = &request->space;
  bool is_forest = has_start && is_best_forest(space);
  if (is_forest) {
    request->start = space->keep;
  }
  search *s = has_start ? start_search(ctx, request) : NULL;
  current_model alone;
  if (!has_start) {
    alone = new_current_model(ctx, space, space->keep);
  }
  current_model *m = has_start ? &s->model : &alone;
  model_parts parts = find_parts(ctx, m);
  int most = request->effort == 0 ? 1 : MOST_PROVED_UNASKED;
  if (request->effort == PROVING_EFFORT && !is_forest) {
    most = min_int(MOST_GROUPS, (int)LIMITS[LIMIT_PROVED_VARIABLES].most);
  }
  best_model best = {.largest_part = parts.largest,
                     .is_optimal = is_forest || parts.largest <= most};
  if (!best.is_optimal && (!has_start || request->effort == PROVING_EFFORT)) {
    return best;
  }
  set_scorer *sets = scorer_of_sets(ctx, request, !best.is_optimal);
  if (has_start) {
    s->sets = sets;
    propose_all(ctx, s);
    descend(ctx, s, INT_MAX, 0);
    best.singular = s->result.singular;
  }
  if (!best.is_optimal) {
    best.last_gain = search_locally(ctx, s);
  }
  best.is_found =
      is_forest || solve_parts(ctx, &parts, most, m, space->data, sets);
  best.edges = model_edges(ctx, m);
  return best;
}

// Between nested decomposable graphs some edge can always go (Frydenberg and
// Lauritzen, 1989), so this ends at the kept edges if they are decomposable.
int_list thin_to_kept(context *ctx, const model_space *space,
                      edge_view target) {
  if (space->keep.count == 0) {
    return list_with_room(ctx, 0);
  }
  current_model m = new_current_model(ctx, space, target);
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    for (int i = 0; i < target.count; i++) {
      int u = edge_from(&target, i);
      int v = edge_to(&target, i);
      if (has_edge(&m, u, v) && can_flip(&m, u, v)) {
        flip_edge(&m, u, v);
        has_changed = true;
      }
      context_work(ctx, m.adjacent.words);
    }
  }
  return model_edges(ctx, &m);
}
