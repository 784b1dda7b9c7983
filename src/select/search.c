// The search loop.
#include "select/search.h"

#include "graph/chordality.h"

static void assign_pair(bit_matrix *pairs, int u, int v, bool value) {
  bit_assign(bit_row(pairs, u), v, value);
  bit_assign(bit_row(pairs, v), u, value);
}

void set_pairs(bit_matrix *pairs, edge_view edges) {
  for (int i = 0; i < edges.count; i++) {
    assign_pair(pairs, edge_from(&edges, i), edge_to(&edges, i), true);
  }
}

static int_list list_edges(context *ctx, const search *s) {
  int_list edges = list_with_room(ctx, 0);
  for (int u = 0; u < s->p; u++) {
    const word *row = bit_row(&s->adjacent, u);
    for (int v = bit_next(row, s->adjacent.words, u + 1); v >= 0;
         v = bit_next(row, s->adjacent.words, v + 1)) {
      list_push_pair(ctx, &edges, u, v);
    }
  }
  return edges;
}

static forest *build_forest(context *ctx, const search *s) {
  int_list edges = list_edges(ctx, s);
  for (int v = 0; s->has_hidden && v < s->p; v++) {
    if (s->request->data->levels[v] > 1) {
      list_push_pair(ctx, &edges, v, s->p);
    }
  }
  graph g = graph_from_edges(ctx, s->p + 1, view_pairs(&edges));
  if (!is_chordal(ctx, &g)) {
    context_fail(ctx, "internal", "The starting model is not decomposable.");
  }
  clique_tree tree = clique_tree_of(ctx, &g);
  return forest_from_tree(ctx, &ctx->lasting, &tree);
}

search *start_search(context *ctx, selection_request *request) {
  const dataset *data = request->data;
  int p = data->n_variables;
  search *s = NEW_ZEROED(ctx, search, 1);
  s->request = request;
  s->p = p;
  s->has_hidden = data->n_continuous > 0;
  s->takes_losses = request->takes_losses;
  s->adjacent = new_bit_matrix(ctx, &ctx->memory, p, p);
  s->fixed = new_bit_matrix(ctx, &ctx->memory, p, p);
  set_pairs(&s->adjacent, request->start);
  set_pairs(&s->fixed, request->keep);
  set_pairs(&s->fixed, request->forbid);
  for (int u = 0; u < p; u++) {
    for (int v = 0; is_constant(data, u) && v < p; v++) {
      assign_pair(&s->fixed, u, v, true);
    }
  }
  s->graph = build_forest(ctx, s);
  s->active = new_marks(ctx, &ctx->memory, p + 1);
  s->chosen = new_marks(ctx, &ctx->memory, p + 1);
  s->moves = new_heap(ctx, p);
  s->found = NEW(ctx, evidence, p);
  s->counts = NEW(ctx, int, p + 1);
  s->result.steps = NEW(ctx, step, 0);
  int_list *lists[] = {
      &s->batch,       &s->separator,         &s->vertices[0],
      &s->vertices[1], &s->result.separators, &s->result.singular};
  for (size_t i = 0; i < sizeof lists / sizeof(int_list *); i++) {
    *lists[i] = list_with_room(ctx, p + 1);
  }
  return s;
}

// The separator and both ends, sorted, in s->batch.
static const int_list *list_joint(context *ctx, search *s, int u, int v) {
  s->batch.size = 0;
  list_append_from(ctx, &ctx->memory, &s->batch, &s->separator, 0);
  sorted_insert(ctx, &ctx->memory, &s->batch, u);
  sorted_insert(ctx, &ctx->memory, &s->batch, v);
  return &s->batch;
}

bool can_flip(context *ctx, search *s, int u, int v) {
  const selection_request *request = s->request;
  bool is_removal = has_edge(s, u, v);
  if (!(is_removal ? request->removes : request->adds) ||
      !is_free_pair(s, u, v)) {
    return false;
  }
  const int_list *common =
      (is_removal ? forest_can_remove : forest_can_insert)(ctx, s->graph, u, v);
  if (common == NULL) {
    return false;
  }
  s->separator.size = 0;
  list_append_from(ctx, &ctx->memory, &s->separator, common, 0);
  s->separator = visible(s, s->separator);
  return s->separator.size + 2 <= request->max_clique;
}

bool assess(context *ctx, search *s, int u, int v, step *move) {
  scorer *scores = s->request->scores;
  *move = (step){
      .u = min_int(u, v), .v = max_int(u, v), .is_removal = has_edge(s, u, v)};
  int_list partner = {.items = &move->v, .size = 1};
  if (move->is_removal) {
    score_in_clique(ctx, scores, move->u, list_joint(ctx, s, u, v), &partner,
                    &move->found);
  } else {
    score_pairs(ctx, scores, move->u, &s->separator, &partner, &move->found);
  }
  gain value;
  if (!weigh_move(ctx, s, u, v, &move->found, &s->separator, &value)) {
    return false;
  }
  move->gain = value.high;
  move->graph_hash =
      s->graph_hash ^ scramble((uint64_t)move->u << 32 | (uint64_t)move->v);
  return true;
}

static void flip(context *ctx, search *s, const step *move, bool inserts) {
  (inserts ? forest_insert : forest_remove)(ctx, s->graph, move->u, move->v);
  assign_pair(&s->adjacent, move->u, move->v, inserts);
}

void take_step(context *ctx, search *s, step move) {
  flip(ctx, s, &move, !move.is_removal);
  if (move.is_removal) {
    const edge_change *change = forest_last_change(s->graph);
    scorer_split_clique(ctx, s->request->scores,
                        list_joint(ctx, s, move.u, move.v),
                        change->far_is_maximal ? move.u : NONE,
                        change->near_is_maximal ? move.v : NONE);
  }
  selection *result = &s->result;
  if (result->n_steps == s->step_capacity) {
    s->step_capacity = 2 * s->step_capacity + 64;
    result->steps = RESIZE(ctx, step, result->steps, s->step_capacity);
  }
  list_append_from(ctx, &ctx->memory, &result->separators, &s->separator, 0);
  move.separator_end = result->separators.size;
  result->steps[result->n_steps++] = move;
  s->graph_hash = move.graph_hash;
}

void undo_steps(context *ctx, search *s, int count) {
  selection *result = &s->result;
  for (; result->n_steps > count; result->n_steps--) {
    const step *move = &result->steps[result->n_steps - 1];
    flip(ctx, s, move, move->is_removal);
  }
  result->separators.size =
      count == 0 ? 0 : result->steps[count - 1].separator_end;
  s->graph_hash = count == 0 ? 0 : result->steps[count - 1].graph_hash;
}

// Gains from tests or from a user's function need not be differences of any one
// score, so a search in both directions could go round in circles. It stops
// instead.
static bool revisits(const search *s, const step *move, int first_step) {
  if (!s->request->adds || !s->request->removes || s->target != NULL) {
    return false;
  }
  for (int i = s->result.n_steps - 2; i >= first_step - 1; i--) {
    if (move->graph_hash == (i < 0 ? 0 : s->result.steps[i].graph_hash)) {
      return true;
    }
  }
  return false;
}

static bool find_best_move(context *ctx, search *s, step *move,
                           heap_entry *entry) {
  while (s->moves.size > 0) {
    *entry = heap_pop(&s->moves);
    int u = move_from(*entry);
    int v = move_to(*entry);
    context_work(ctx, 16);
    if (can_flip(ctx, s, u, v) &&
        entry->tag == set_hash(s->separator.items, s->separator.size) &&
        assess(ctx, s, u, v, move) && is_useful(s, (gain){move->gain, 0})) {
      return true;
    }
  }
  return false;
}

static bool passes_limit(const search *s, double gained, const step *move) {
  const selection_request *request = s->request;
  return request->takes_losses &&
         (move->is_removal ? gained + move->gain < request->gain_limit
                           : gained >= request->gain_limit);
}

void descend(context *ctx, search *s, int most, int n_perturbed) {
  enum { MOST_PASSED = 4 };
  int first_step = s->result.n_steps;
  double gained = 0;
  for (int taken = 0; taken < most;) {
    heap_entry passed[MOST_PASSED];
    int n_passed = 0;
    step move;
    heap_entry rank;
    bool found = find_best_move(ctx, s, &move, &rank);
    while (found && taken < n_perturbed && n_passed < MOST_PASSED &&
           random_below(&s->request->random, 2) == 0) {
      passed[n_passed++] = rank;
      found = find_best_move(ctx, s, &move, &rank);
    }
    for (int i = 0; i < n_passed; i++) {
      heap_push(ctx, &s->moves, passed[i]);
    }
    if (!found && n_passed > 0) {
      n_perturbed = 0;
      continue;
    }
    if (!found || passes_limit(s, gained, &move) ||
        revisits(s, &move, first_step)) {
      return;
    }
    take_step(ctx, s, move);
    gained += move.gain;
    if (++taken < most) {
      propose_after(ctx, s, &move);
    }
    if (!s->is_local) {
      context_progress(ctx, "Steps taken", taken, 0);
    }
  }
}

// The local search wanders. Its result is reached again from the start by the
// best moves that lead towards it, if those get there within the limit.
static search *find_direct_path(context *ctx, search *wandered,
                                int n_greedy_steps) {
  selection_request *request = wandered->request;
  search *direct = start_search(ctx, request);
  direct->target = &wandered->adjacent;
  direct->takes_losses = true;
  propose_all(ctx, direct);
  descend(ctx, direct, request->max_steps, 0);
  if (direct->graph_hash == wandered->graph_hash) {
    return direct;
  }
  if (wandered->result.n_steps > request->max_steps) {
    undo_steps(ctx, wandered, n_greedy_steps);
  }
  return wandered;
}

selection select_model(context *ctx, selection_request *request) {
  search *s = start_search(ctx, request);
  if (request->max_steps > 0) {
    propose_all(ctx, s);
    descend(ctx, s, request->max_steps, 0);
  }
  int n_greedy_steps = s->result.n_steps;
  improve(ctx, s);
  int_list singular = s->result.singular;
  if (s->result.n_steps > n_greedy_steps) {
    s = find_direct_path(ctx, s, n_greedy_steps);
  }
  s->result.singular = singular;
  s->result.edges = list_edges(ctx, s);
  return s->result;
}
