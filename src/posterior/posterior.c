// A chain first explores, to learn the best models of each mode. It then runs a
// ladder of walkers, and records the one on the first rung, which also jumps
// among the known models.
#include "posterior/posterior.h"

#include <math.h>

#include "base/threads.h"
#include "posterior/explorer.h"
#include "posterior/ladder.h"
#include "posterior/moves.h"

// The stretches at which the phases of the warm-up end. The walker explores,
// and then tries to jump. The ladder is tuned in the next two phases: in the
// first it adds to the known models, and in the second the jumps are counted.
enum {
  WARM_STRETCHES = N_STRETCHES / 4,
  EXPLORING_STRETCHES = WARM_STRETCHES * 5 / 8,
  SETTLING_STRETCHES = EXPLORING_STRETCHES + 2,
  LEARNING_STRETCHES = WARM_STRETCHES * 7 / 8,
  SAMPLING_STRETCHES = N_STRETCHES - WARM_STRETCHES
};

enum { WORK_PER_SLICE = 1 << 24 };

typedef struct {
  explorer scout;
  known_models known;
  ladder rungs;
  int64_t n_proposals;
  int64_t done;

  double n_tries; // of jumps
  double n_jumps;
  int stretch;
  bool is_alone;
  int *counts; // by pair and batch
  visit_table visits;
  chain_record record;
} chain;

static bool is_sampling(const chain *c) {
  return c->stretch >= WARM_STRETCHES;
}

static int current_batch(const chain *c) {
  return (c->stretch - WARM_STRETCHES) * N_BATCHES / SAMPLING_STRETCHES;
}

static void record_visit(chain *c, const walker *x, int time) {
  // Rounding must not hide a model that is listed.
  if (x->criterion > c->visits.worst + LEAST_GAIN) {
    return;
  }
  visit *here = find_visit(&c->visits, x->model.hash, x->criterion,
                           x->model.adjacent.bits);
  if (here != NULL) {
    int half = 1 + (current_batch(c) >= N_BATCHES / 2);
    here->time += time;
    here->n_halves += here->last_half != half;
    here->last_half = half;
  }
}

static void look_at_edges(chain *c) {
  const current_model *m = &c->rungs.on[0]->model;
  int batch = current_batch(c);
  c->record.summary.n_looks[batch]++;
  if (has_visit(&c->known.table, m->hash)) {
    c->record.summary.n_known_looks[batch]++;
    return;
  }
  for (int v = 1; v < m->p; v++) {
    const word *row = bit_row(&m->adjacent, v);
    for (int u = bit_next(row, m->adjacent.words, 0); u >= 0 && u < v;
         u = bit_next(row, m->adjacent.words, u + 1)) {
      c->counts[(int64_t)pair_index(u, v) * N_BATCHES + batch]++;
    }
  }
}

// Where the first walker often jumps, the ladder only guards against modes that
// were missed, and gets a ninth of the steps; two thirds if the known models
// leave little else to be sampled, or the chain is alone. Where jumps are too
// rare, it must do the mixing, and ends at a heat from which the explorer's
// trips did not return.
static void settle_ladder(chain *c) {
  enum { ENOUGH_JUMPS = 100 };
  ladder *l = &c->rungs;
  bool jumps = c->n_jumps >= ENOUGH_JUMPS;
  l->n_round_trips = 0;
  l->first_share =
      jumps && !c->is_alone && c->n_jumps < 0.95 * c->n_tries ? 8 : 0.5;
  if (!jumps && !c->is_alone) {
    end_ladder_at(l, c->scout.holding_beta / 2);
  }
}

static bool is_learning(const chain *c) {
  return c->stretch >= SETTLING_STRETCHES && c->stretch < LEARNING_STRETCHES;
}

static void start_stretch(chain *c) {
  ladder *l = &c->rungs;
  if (c->stretch == EXPLORING_STRETCHES) {
    end_exploring(&c->scout, l->on[0]);
  }
  if (c->stretch == EXPLORING_STRETCHES || c->stretch == LEARNING_STRETCHES) {
    close_known(&c->known);
    c->n_tries = c->n_jumps = 0;
  }
  // Warm walkers that missed the mode which the jumps have found would leak
  // down.
  bool has_tried_jumps =
      c->stretch == SETTLING_STRETCHES || c->stretch == LEARNING_STRETCHES + 2;
  if (c->stretch == EXPLORING_STRETCHES ||
      (has_tried_jumps && c->n_jumps > 0)) {
    gather_walkers(l, &c->scout.own);
  }
  // A walker that is trapped is still there when the jumps begin, and so
  // escapes.
  if (is_learning(c)) {
    offer_model(&c->known, l->on[0], -INFINITY);
  }
  if (c->stretch == WARM_STRETCHES) {
    settle_ladder(c);
  }
  l->is_tuning = c->stretch >= SETTLING_STRETCHES && !is_sampling(c);
}

static void end_stretch(chain *c) {
  const walker *x = c->rungs.on[0];
  chain_summary *summary = &c->record.summary;
  summary->criterion[c->stretch] = x->criterion;
  summary->n_edges[c->stretch] = x->n_edges;
  if (is_sampling(c) &&
      (N_STRETCHES - 1 - c->stretch) % (SAMPLING_STRETCHES / N_DRAWS) == 0) {
    append_visit(&c->record.draws, x->model.hash, x->criterion,
                 x->model.adjacent.bits);
    look_at_edges(c);
  }
  c->stretch++;
}

static void step_on_ladder(chain *c) {
  ladder *l = &c->rungs;
  walker *x = l->on[l->rung];
  move_count count =
      take_moves(&l->shared, x, l->beta[l->rung], &l->next[l->rung]);
  c->done += count.proposed;
  if (is_learning(c)) {
    offer_in_passing(&c->scout, x);
  } else if (l->rung == 0) {
    c->n_tries++;
    c->n_jumps += jump_if_known(&c->known, x, &l->shared.random);
  }
  if (l->rung == 0 && is_sampling(c)) {
    c->record.summary.time += count.proposed;
    c->record.summary.n_accepted += count.accepted;
    record_visit(c, x, count.proposed);
    if (l->next[0] == 0) {
      look_at_edges(c);
    }
  }
  if (--l->left == 0) {
    pass_turn(l);
  }
}

static void step(chain *c) {
  if (c->stretch < EXPLORING_STRETCHES) {
    c->done += explore(&c->scout, &c->rungs.shared, c->rungs.on[0]);
  } else {
    step_on_ladder(c);
  }
}

static int64_t work_done(const chain *c) {
  const walk_space *w = &c->rungs.shared;
  const current_model *m = &c->rungs.on[0]->model;
  return w->n_turns * (64 + (int64_t)m->p * (8 + m->adjacent.words)) +
         80 * w->n_scored + set_scorer_work(w->sets) / 2;
}

// Where a slice ends has no effect on the chain.
static void run_slice(chain *c) {
  int64_t last_work = work_done(c) + WORK_PER_SLICE;
  while (c->stretch < N_STRETCHES) {
    int64_t end = c->n_proposals * (c->stretch + 1) / N_STRETCHES;
    while (c->done < end) {
      step(c);
      if (work_done(c) > last_work) {
        return;
      }
    }
    end_stretch(c);
    if (c->stretch < N_STRETCHES) {
      start_stretch(c);
    }
  }
}

// A short run cannot afford the rungs that a long one needs to reach distant
// modes: 400 proposals for each free pair give one, and 40,000 give ten.
static int count_rungs(int64_t n_proposals, int n_pairs) {
  double sweeps = (double)n_proposals / max_int(n_pairs, 1);
  return (int)fmax(1, fmin(sqrt(sweeps) / 20, MOST_RUNGS));
}

// The best model is listed without a visit, as if both halves had come there.
// The explorer gets the chain's start, unless that is singular, and the walker
// is left in the best model.
static void place_walker(context *ctx, chain *c, walker *x, edge_view best,
                         const chain_start *start) {
  walk_space *w = &c->rungs.shared;
  set_model_edges(&x->model, start->edges);
  score_afresh(w, x);
  if (!isfinite(x->criterion)) {
    set_model_edges(&x->model, best);
    score_afresh(w, x);
  }
  c->scout = new_explorer(ctx, w, &c->known, x, start->is_annealed,
                          c->n_proposals * EXPLORING_STRETCHES / N_STRETCHES);
  set_model_edges(&x->model, best);
  score_afresh(w, x);
  visit *entry = find_visit(&c->visits, x->model.hash, x->criterion,
                            x->model.adjacent.bits);
  if (entry != NULL) {
    entry->n_halves = 2;
  }
}

static chain *new_chain(context *ctx, const posterior_request *request,
                        const chain_start *start) {
  enum { MOST_CACHE_BITS = 20 };
  int p = request->space.data->n_variables;
  chain *c = NEW_ZEROED(ctx, chain, 1);
  c->is_alone = request->is_alone;

  c->counts = NEW_ZEROED(ctx, int, (int64_t)pair_index(0, p) * N_BATCHES);
  c->known = new_known_models(ctx, p, (double)request->n_proposals / 64);
  c->visits = new_visit_table(ctx, p, LISTED_BYTES);
  c->record.draws = new_visit_list(ctx, p, N_DRAWS);
  set_scorer *sets = new_set_scorer(ctx, request->scores, &request->rule,
                                    request->space.max_clique,
                                    1 << min_int(p + 6, MOST_CACHE_BITS));
  walker first = {.model =
                      new_current_model(ctx, &request->space, request->best)};
  c->rungs.shared = new_walk_space(ctx, &first.model, sets, start->random);
  int n_pairs = c->rungs.shared.n_free_pairs;
  c->n_proposals = n_pairs == 0 ? 0 : request->n_proposals;
  place_walker(ctx, c, &first, request->best, start);
  start_ladder(ctx, &c->rungs, &first, count_rungs(c->n_proposals, n_pairs));
  start_stretch(c);
  return c;
}

// Moves what is known of the pairs that were seen to the front.
static chain_record finish_chain(context *ctx, chain *c) {
  chain_record record = c->record;
  record.summary.n_round_trips = c->rungs.n_round_trips;
  record.summary.n_rungs = c->rungs.n_rungs;
  record.summary.work = (double)work_done(c);
  keep_best_visits(&c->visits);
  record.best = c->visits.list;
  record.pairs = list_with_room(ctx, 0);
  record.counts = c->counts;
  double *share = share_of_known(ctx, &c->known);
  record.known_share = share;
  const int never[N_BATCHES] = {0};
  for (int pair = 0; pair < pair_index(0, record.best.p); pair++) {
    const int *own = c->counts + (int64_t)pair * N_BATCHES;
    if (share[pair] > 0 || memcmp(own, never, sizeof never) != 0) {
      share[record.pairs.size] = share[pair];
      memmove(c->counts + (int64_t)record.pairs.size * N_BATCHES, own,
              sizeof never);
      list_push(ctx, &record.pairs, pair);
    }
    context_work(ctx, N_BATCHES);
  }
  return record;
}

void run_chains(context *ctx, const posterior_request *request,
                const chain_start *starts, int count, int first, int total,
                chain_record *records) {
  chain **chains = NEW(ctx, chain *, count);
  for (int i = 0; i < count; i++) {
    chains[i] = new_chain(ctx, request, starts + i);
  }
  for (int n_stretches = 0; n_stretches < count * N_STRETCHES;) {
    PARALLEL_FOR(count)
    for (int i = 0; i < count; i++) {
      run_slice(chains[i]);
    }
    n_stretches = 0;
    for (int i = 0; i < count; i++) {
      n_stretches += chains[i]->stretch;
    }
    context_progress(ctx, "Sampling models",
                     first + (double)n_stretches / N_STRETCHES, total);
    context_work(ctx, WORK_PER_SLICE);
  }
  for (int i = 0; i < count; i++) {
    records[i] = finish_chain(ctx, chains[i]);
  }
}
