// A chain is a ladder of walkers, and a record of the one on its first rung.
//
// The odds among known models are exact, so a look at one of them counts as a
// look at their weighted mean. That keeps the expectation, and removes the
// noise of moving among them.
#include "posterior/posterior.h"

#include <math.h>

#include "base/threads.h"
#include "posterior/ladder.h"

enum {
  WARM_STRETCHES = N_STRETCHES / 2,
  ANNEALED_STRETCHES = WARM_STRETCHES / 2,
  WORK_PER_PROPOSAL = 32,
  WORK_PER_SLICE = 1 << 24
};

// The beta at which an annealed chain begins.
static const double FIRST_SCALE = 0.02;

typedef struct {
  ladder rungs;
  int64_t n_proposals;
  int64_t done;
  int stretch;
  bool is_annealed;
  int *counts; // by pair and batch
  visit_table known;
  visit_table visits;
  visit *here; // the entry of the model on the first rung, if it has one
  chain_record record;
} chain;

static bool is_sampling(const chain *c) {
  return c->stretch >= WARM_STRETCHES;
}

static int current_batch(const chain *c) {
  return (c->stretch - WARM_STRETCHES) * N_BATCHES / WARM_STRETCHES;
}

// Call whenever the first rung may have another model.
static void arrive(chain *c) {
  const walker *x = c->rungs.on[0];
  if (!is_sampling(c)) {
    if (c->rungs.scale == 1) {
      find_visit(&c->known, x->model.hash, x->criterion,
                 x->model.adjacent.bits);
    }
    return;
  }
  c->here = find_visit(&c->visits, x->model.hash, x->criterion,
                       x->model.adjacent.bits);
  int half = 1 + (current_batch(c) >= N_BATCHES / 2);
  if (c->here != NULL && c->here->last_half != half) {
    c->here->last_half = half;
    c->here->n_halves++;
  }
}

static void look_at_edges(chain *c) {
  const current_model *m = &c->rungs.on[0]->model;
  int batch = current_batch(c);
  c->record.summary.n_looks[batch]++;
  if (has_visit(&c->known, m->hash)) {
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

static void start_stretch(chain *c) {
  ladder *l = &c->rungs;
  double to_cool = fmax(0, 1 - (double)c->stretch / ANNEALED_STRETCHES);
  l->scale = c->is_annealed ? pow(FIRST_SCALE, to_cool * to_cool) : 1;
  l->tuning = is_sampling(c) ? 0 : 2.0 / (8 + c->stretch);
  if (c->stretch == WARM_STRETCHES) {
    l->n_round_trips = 0;
  }
  arrive(c);
}

static void end_stretch(chain *c) {
  const walker *x = c->rungs.on[0];
  chain_summary *summary = &c->record.summary;
  summary->criterion[c->stretch] = x->criterion;
  summary->n_edges[c->stretch] = x->n_edges;
  if (is_sampling(c) && (c->stretch + 1) % (WARM_STRETCHES / N_DRAWS) == 0) {
    append_visit(&c->record.draws, x->model.hash, x->criterion,
                 x->model.adjacent.bits);
    look_at_edges(c);
  }
  c->stretch++;
}

static void step(chain *c) {
  ladder *l = &c->rungs;
  bool counts = l->rung == 0 && is_sampling(c);
  bool has_moved = propose_move(&l->shared, l->on[l->rung], l->beta[l->rung]);
  c->done++;
  if (has_moved && l->rung == 0) {
    arrive(c);
  }
  if (counts) {
    c->record.summary.time++;
    c->record.summary.n_accepted += has_moved;
    if (c->here != NULL) {
      c->here->time++;
    }
  }
  if (--l->left == 0) {
    if (counts) {
      look_at_edges(c);
    }
    pass_turn(l);
    if (l->rung == 0) {
      arrive(c);
    }
  }
}

static int64_t work_done(const chain *c) {
  return c->done * (WORK_PER_PROPOSAL + c->rungs.on[0]->model.p / 8) +
         set_scorer_work(c->rungs.shared.sets) / 2;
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
// Then the walker goes to its start, unless that is singular.
static void place_walker(chain *c, walker *x, edge_view best, edge_view start) {
  walk_space *w = &c->rungs.shared;
  score_afresh(w, x);
  visit *entry = find_visit(&c->visits, x->model.hash, x->criterion,
                            x->model.adjacent.bits);
  if (entry != NULL) {
    entry->n_halves = 2;
  }
  set_model_edges(&x->model, start);
  score_afresh(w, x);
  if (!isfinite(x->criterion)) {
    set_model_edges(&x->model, best);
    score_afresh(w, x);
  }
}

static chain *new_chain(context *ctx, const posterior_request *request,
                        const chain_start *start) {
  enum { MOST_CACHE_BITS = 20 };
  int p = request->space.data->n_variables;
  chain *c = NEW_ZEROED(ctx, chain, 1);
  c->is_annealed = start->is_annealed;
  c->counts = NEW_ZEROED(ctx, int, (int64_t)pair_index(0, p) * N_BATCHES);
  c->known = new_visit_table(ctx, p);
  c->visits = new_visit_table(ctx, p);
  c->record.draws = new_visit_list(ctx, p, N_DRAWS);
  set_scorer *sets = new_set_scorer(ctx, request->scores, &request->rule,
                                    request->space.max_clique,
                                    1 << min_int(p + 6, MOST_CACHE_BITS));
  walker first = {.model =
                      new_current_model(ctx, &request->space, request->best)};
  c->rungs.shared = new_walk_space(ctx, &first.model, sets, start->random);
  place_walker(c, &first, request->best, start->edges);
  int n_pairs = c->rungs.shared.free_pairs.count;
  c->n_proposals = n_pairs == 0 ? 0 : request->n_proposals;
  start_ladder(ctx, &c->rungs, &first, count_rungs(c->n_proposals, n_pairs));
  start_stretch(c);
  return c;
}

// By pair: its probability of being an edge, given a model of the list.
static double *share_among(context *ctx, const visit_list *list) {
  double *share = NEW_ZEROED(ctx, double, pair_index(0, list->p));
  double least = INFINITY;
  for (int i = 0; i < list->count; i++) {
    least = fmin(least, visit_at(list, i)->criterion);
  }
  double total = 0;
  for (int i = 0; i < list->count; i++) {
    double odds = exp((least - visit_at(list, i)->criterion) / 2);
    int_list edges = visit_edges(ctx, list, i);
    for (int k = 0; k < edges.size; k += 2) {
      share[pair_index(edges.items[k], edges.items[k + 1])] += odds;
    }
    total += odds;
    context_work(ctx, edges.size);
    list_release(&edges);
  }
  for (int pair = 0; total > 0 && pair < pair_index(0, list->p); pair++) {
    share[pair] /= total;
  }
  return share;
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
  double *share = share_among(ctx, &c->known.list);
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
