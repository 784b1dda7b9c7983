// A value's *blame* is the misfit that refitting it removes, over its misfit
// plus that of a typical pair. It is suspect if that is over a half.
//
// A wrong value spoils the quartets of other pairs, and raises the typical
// misfit. So each round judges the original values against the matrix as
// repaired so far, the worst first, and a later round can acquit a pair.
#include "phylogeny/suspects.h"

#include <math.h>

#include "base/threads.h"
#include "phylogeny/canonical_order.h"
#include "phylogeny/quartets.h"
#include "phylogeny/unit.h"

enum {
  LEAST_TAXA = 5, // in one quartet, any of four values could be the wrong one
  SAMPLED_PAIRS = 4096,
  WORK_PER_PAIR = 4 * MOST_QUARTETS,
  MOST_ROUNDS = 12,
  PAIRS_PER_UNSETTLED = 500 // with noise, a few verdicts never settle
};

static const double LEAST_BLAME = 0.5;

// Keeps rounding to three digits from being blamed where all else is exact.
static const double LEAST_TYPICAL_MISFIT = 1e-3;

// Many wrong values can hide one another by raising the typical misfit, so the
// first round takes it to be at most this, which noise of about 13% gives.
static const double MOST_FIRST_MISFIT = 0.04;

typedef struct {
  int i;
  int j;
  double refit;
  double blame;
  bool has_moved; // from a refit that was much worse
} verdict;

typedef struct {
  taxon_matrix repaired; // in canonical order, and scaled to below 1
  double *original;      // the same before any repair, by pair index
  double padding;
  double typical;
  float *urgency;    // by pair index: 0 for a pair that cannot be suspect
  verdict *verdicts; // of the last round
  int n_verdicts;
} inquiry;

static void set_value(taxon_matrix *d, int i, int j, double value) {
  matrix_row(d, i)[j] = matrix_row(d, j)[i] = value;
}

static double original_value(const inquiry *s, int i, int j) {
  return s->original[pair_index(s->repaired.n, i, j)];
}

static bool is_refitted(const inquiry *s, int i, int j) {
  return matrix_row(&s->repaired, i)[j] != original_value(s, i, j);
}

static double current_misfit(const inquiry *s, int i, int j) {
  pair_evidence evidence;
  gather_evidence(&s->repaired, i, j, s->padding, &evidence);
  return misfit_total(misfit_of(&evidence, matrix_row(&s->repaired, i)[j]));
}

// The median over evenly spaced pairs, of those that are apart, or 0.
static double median_of(context *ctx, const inquiry *s,
                        double (*measure)(const inquiry *, int, int)) {
  int n = s->repaired.n;
  int stride = pair_count(n) / SAMPLED_PAIRS + 1;
  keyed *sample = NEW_ZEROED(ctx, keyed, 2 * (int64_t)SAMPLED_PAIRS);
  int count = 0;
  for (int i = 0, j = 1; i < n; i++, j += i + 1 - n) {
    for (; j < n; j += stride) {
      if (matrix_row(&s->repaired, i)[j] > 0) {
        sample[count++].key = measure(s, i, j);
      }
    }
  }
  sort_keyed(sample, count, sample + SAMPLED_PAIRS);
  double median = sample[count / 2].key;
  release(sample);
  context_work(ctx, (int64_t)count * WORK_PER_PAIR);
  return median;
}

// A bound on the blame, which clears most pairs without a refit. That removes
// at most the excess or the shortfall, and leaves the unavoidable misfit.
static float urgency_of(const inquiry *s, int i, int j) {
  pair_evidence evidence;
  gather_evidence(&s->repaired, i, j, s->padding, &evidence);
  misfit parts = misfit_of(&evidence, original_value(s, i, j));
  double whole = misfit_total(parts) + s->typical;
  double bound = fmax(parts.excess, parts.shortfall) / whole;
  if (bound > LEAST_BLAME) {
    double avoidable = misfit_total(parts) - unavoidable_misfit(&evidence);
    bound = fmin(bound, avoidable / whole);
  }
  return bound > LEAST_BLAME || is_refitted(s, i, j)
             ? (float)fmax(bound, LEAST_BLAME)
             : 0;
}

// Sets the urgencies, and returns how many are not 0.
static int screen_pairs(context *ctx, inquiry *s) {
  int n = s->repaired.n;
  int threads = threads_for(ctx, (double)pair_count(n) * WORK_PER_PAIR);
  int batch = threads * items_per_batch((int64_t)n * WORK_PER_PAIR);
  for (int first = 0; first < n; first += batch) {
    int end = min_int(first + batch, n);
    PARALLEL_FOR(threads)
    for (int i = first; i < end; i++) {
      for (int j = i + 1; j < n; j++) {
        s->urgency[pair_index(n, i, j)] = urgency_of(s, i, j);
      }
    }
    context_progress(ctx, "Checking quartets", first, n);
    context_work(ctx, (int64_t)(end - first) * n * WORK_PER_PAIR);
  }
  int count = 0;
  for (int pair = 0; pair < pair_count(n); pair++) {
    count += s->urgency[pair] > 0;
  }
  return count;
}

// Opens a verdict for each pair that could be suspect. Returns their places,
// the most urgent first.
static keyed *queue_pairs(context *ctx, inquiry *s) {
  int n = s->repaired.n;
  int count = s->n_verdicts = screen_pairs(ctx, s);
  s->verdicts = RESIZE(ctx, verdict, s->verdicts, count);
  keyed *queue = NEW(ctx, keyed, 2 * (int64_t)count);
  for (int i = 0, pair = 0, place = 0; i < n; i++) {
    for (int j = i + 1; j < n; j++, pair++) {
      if (s->urgency[pair] > 0) {
        s->verdicts[place] = (verdict){.i = i, .j = j};
        queue[place] = (keyed){-s->urgency[pair], place};
        place++;
      }
    }
  }
  sort_keyed(queue, count, queue + count);
  return queue;
}

static void judge(const inquiry *s, verdict *v) {
  pair_evidence evidence;
  gather_evidence(&s->repaired, v->i, v->j, s->padding, &evidence);
  double value = original_value(s, v->i, v->j);
  double before = misfit_total(misfit_of(&evidence, value));
  v->refit = refit_of(&evidence, value);
  double after = misfit_total(misfit_of(&evidence, v->refit));
  v->blame = (before - after) / (before + s->typical);
  double current = matrix_row(&s->repaired, v->i)[v->j];
  v->has_moved =
      misfit_total(misfit_of(&evidence, current)) - after > s->typical;
}

static bool is_suspect(const verdict *v) {
  return v->blame > LEAST_BLAME;
}

// Tells whether the verdict differs from the last.
static bool apply_verdict(inquiry *s, const verdict *v) {
  bool was_suspect = is_refitted(s, v->i, v->j);
  set_value(&s->repaired, v->i, v->j,
            is_suspect(v) ? v->refit : original_value(s, v->i, v->j));
  return is_suspect(v) ? !was_suspect || v->has_moved : was_suspect;
}

// Returns the number of verdicts that changed. Pairs of equal urgency are
// judged together, so that identical taxa stay identical.
static int run_round(context *ctx, inquiry *s) {
  keyed *queue = queue_pairs(ctx, s);
  int changes = 0;
  for (int next = 0, applied = 0; next < s->n_verdicts;) {
    judge(s, &s->verdicts[queue[next++].item]);
    if (next == s->n_verdicts || queue[next].key != queue[applied].key) {
      while (applied < next) {
        changes += apply_verdict(s, &s->verdicts[queue[applied++].item]);
      }
    }
    context_progress(ctx, "Refitting pairs", next, s->n_verdicts);
    context_work(ctx, 8 * (int64_t)WORK_PER_PAIR);
  }
  release(queue);
  return changes;
}

static void run_rounds(context *ctx, inquiry *s) {
  for (int round = 0; round < MOST_ROUNDS; round++) {
    choose_witnesses(ctx, &s->repaired);
    s->typical = fmax(median_of(ctx, s, current_misfit), LEAST_TYPICAL_MISFIT);
    int unsettled = pair_count(s->repaired.n) / PAIRS_PER_UNSETTLED;
    if (round == 0) {
      s->typical = fmin(s->typical, MOST_FIRST_MISFIT);
      unsettled = 0;
    }
    if (run_round(ctx, s) <= unsettled) {
      return;
    }
  }
}

static inquiry open_inquiry(context *ctx, int n, const double *values,
                            const int *order) {
  inquiry s = {.repaired = new_taxon_matrix(ctx, n)};
  s.original = NEW(ctx, double, pair_count(n));
  s.urgency = NEW(ctx, float, pair_count(n));
  for (int i = 0, pair = 0; i < n; i++) {
    for (int j = i + 1; j < n; j++, pair++) {
      s.original[pair] = values[pair_index(n, order[i], order[j])];
      set_value(&s.repaired, i, j, s.original[pair]);
    }
    context_work(ctx, 8 * (int64_t)n);
  }
  s.padding = fmax(median_of(ctx, &s, original_value), 1e-300);
  return s;
}

suspect_list find_suspects(context *ctx, int n, const double *values,
                           const int *fallback) {
  suspect_list found = {0};
  if (n < LEAST_TAXA) {
    return found;
  }
  unitless plain = remove_unit(ctx, values, pair_count(n));
  const int *order = canonical_order(ctx, n, plain.values, fallback);
  inquiry s = open_inquiry(ctx, n, plain.values, order);
  release(plain.values);
  run_rounds(ctx, &s);
  found.refit = NEW(ctx, double, s.n_verdicts);
  found.blame = NEW(ctx, double, s.n_verdicts);
  for (const verdict *v = s.verdicts; v < s.verdicts + s.n_verdicts; v++) {
    if (is_suspect(v)) {
      found.refit[found.pairs.size / 2] = restore_unit(&plain, v->refit);
      found.blame[found.pairs.size / 2] = v->blame;
      list_push_pair(ctx, &found.pairs, min_int(order[v->i], order[v->j]),
                     max_int(order[v->i], order[v->j]));
    }
  }
  return found;
}
