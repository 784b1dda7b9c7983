#include "posterior/estimates.h"

#include <math.h>

// In what follows, `shares` has N_BATCHES means for each chain in turn.

static double mean_of(const double *shares, int count) {
  double sum = 0;
  for (int i = 0; i < count; i++) {
    sum += shares[i];
  }
  return sum / count;
}

// About the mean of all chains, so that those which disagree never decorrelate
// (Agarwal and Vats, 2022).
static double autocovariance(const double *shares, int count, double mean,
                             int lag) {
  double sum = 0;
  for (int first = 0; first < count; first += N_BATCHES) {
    for (int i = first; i + lag < first + N_BATCHES; i++) {
      sum += (shares[i] - mean) * (shares[i + lag] - mean);
    }
  }
  return sum / count;
}

// By the initial positive sequence (Geyer, 1992).
static double standard_error(const double *shares, int count, double mean) {
  double variance = autocovariance(shares, count, mean, 0);
  double total = -variance;
  for (int lag = 0; lag < N_BATCHES; lag += 2) {
    double both = autocovariance(shares, count, mean, lag) +
                  autocovariance(shares, count, mean, lag + 1);
    if (both <= 0) {
      break;
    }
    total += 2 * both;
  }
  total = fmax(total, variance);
  // Estimating the mean uses up one independent stretch of batches.
  return total == 0 ? 0 : sqrt(total / fmax(count - total / variance, 1));
}

// Split R-hat (Gelman and others, 2013). An indicator's mean gives its
// variance.
static double scale_reduction(const double *shares, int count, double mean) {
  enum { HALF = N_BATCHES / 2 };
  int n_halves = count / HALF;
  double within = 0;
  double between = 0;
  for (int first = 0; first < count; first += HALF) {
    double own = mean_of(shares + first, HALF);
    within += own * (1 - own) / n_halves;
    between += (own - mean) * (own - mean) / (n_halves - 1);
  }
  if (between == 0) {
    return 1;
  }
  return within == 0 ? INFINITY : sqrt(1 + between / within);
}

// For the pair in that place of the record's list.
static double batch_share(const chain_record *r, int64_t place, int batch) {
  return (r->counts[place * N_BATCHES + batch] +
          r->summary.n_known_looks[batch] * r->known_share[place]) /
         r->summary.n_looks[batch];
}

// Takes the pair from the front of each chain's list that has it.
static bool read_shares(const chain_record *records, int n_chains, int pair,
                        int *next, double *shares) {
  bool is_seen = false;
  for (int c = 0; c < n_chains; c++) {
    const chain_record *r = records + c;
    bool has_pair = next[c] < r->pairs.size && r->pairs.items[next[c]] == pair;
    for (int b = 0; b < N_BATCHES; b++) {
      shares[c * N_BATCHES + b] = has_pair ? batch_share(r, next[c], b) : 0;
    }
    next[c] += has_pair;
    is_seen |= has_pair;
  }
  return is_seen;
}

edge_estimate *estimate_edges(context *ctx, const chain_record *records,
                              int n_chains, int p) {
  int count = n_chains * N_BATCHES;
  edge_estimate *edges = NEW(ctx, edge_estimate, pair_index(0, p));
  int *next = NEW_ZEROED(ctx, int, n_chains);
  double *shares = NEW(ctx, double, count);
  for (int pair = 0; pair < pair_index(0, p); pair++) {
    edges[pair] = (edge_estimate){.rhat = 1};
    if (read_shares(records, n_chains, pair, next, shares)) {
      double mean = mean_of(shares, count);
      edges[pair] = (edge_estimate){mean, standard_error(shares, count, mean),
                                    scale_reduction(shares, count, mean)};
    }
    context_work(ctx, count);
  }
  return edges;
}

static void add_visits(context *ctx, visit_table *all, const chain_record *r,
                       int n_chains) {
  for (int i = 0; i < r->best.count; i++) {
    const visit *own = visit_at(&r->best, i);
    visit *entry = find_visit(all, own->hash, own->criterion, own->adjacent);
    // A chain too short to make a proposal stays in its one model.
    double share = r->summary.time == 0 ? 1 : own->time / r->summary.time;
    if (entry != NULL) {
      entry->time += share / n_chains;
      entry->n_halves += own->n_halves;
    }
    context_work(ctx, r->best.p);
  }
}

// The models' odds are known exactly, which leaves one constant. The time that
// a half chain spends in a set of models, over the set's summed odds, estimates
// it (George and McCulloch, 1997), but only if the set was chosen without that
// half chain: here, as all that the others visited.
static double *scale_odds(context *ctx, const visit_list *list, int n_chains) {
  double *odds = NEW(ctx, double, list->count);
  double time_known = 0;
  double odds_known = 0;
  double all_odds = 0;
  for (int i = 0; i < list->count; i++) {
    const visit *entry = visit_at(list, i);
    odds[i] = exp((visit_at(list, 0)->criterion - entry->criterion) / 2);
    bool is_shared = entry->n_halves > 1;
    time_known += is_shared ? entry->time : 0;
    odds_known += odds[i] * (is_shared ? 1 : 1 - 0.5 / n_chains);
    all_odds += odds[i];
  }
  for (int i = 0; i < list->count; i++) {
    odds[i] *= fmin(time_known / odds_known, 1 / all_odds);
  }
  return odds;
}

model_estimates estimate_models(context *ctx, const chain_record *records,
                                int n_chains, int p) {
  visit_table all = new_visit_table(ctx, p, LISTED_BYTES);
  for (int c = 0; c < n_chains; c++) {
    add_visits(ctx, &all, records + c, n_chains);
  }
  keep_best_visits(&all);
  return (model_estimates){all.list, scale_odds(ctx, &all.list, n_chains)};
}
