// Sampling decomposable models with probabilities proportional to
// exp(-criterion / 2).
#ifndef CHORDAL_POSTERIOR_POSTERIOR_H
#define CHORDAL_POSTERIOR_POSTERIOR_H

#include "base/random.h"
#include "posterior/visits.h"
#include "select/space.h"

// A chain's proposals fall into stretches of equal length. The first quarter of
// those are its warm-up, and the rest fall into batches.
enum { N_STRETCHES = 512, N_BATCHES = 32, N_DRAWS = 64 };

typedef struct {
  model_space space;
  const scorer *scores;
  criterion rule;      // one that has set costs
  edge_view best;      // the best model known, which is not singular
  int64_t n_proposals; // of each chain
  bool is_alone;       // a lone chain must show that it can reach beta 0
} posterior_request;

typedef struct {
  edge_view edges; // within the constraints; if singular, `best` stands in
  bool is_annealed;
  random_stream random;
} chain_start;

// What a chain leaves. Its size does not depend on the number of proposals. For
// the known models, see known.h.
typedef struct {
  double criterion[N_STRETCHES]; // at the end of each stretch
  double n_edges[N_STRETCHES];
  double n_looks[N_BATCHES];       // at the edges of the model
  double n_known_looks[N_BATCHES]; // of those, the ones at a known model
  double time;          // the proposals on the first rung after the warm-up
  double n_accepted;    // of those
  double n_round_trips; // after the warm-up
  double n_rungs;
  double work;
} chain_summary;

typedef struct {
  chain_summary summary;
  int_list pairs; // those ever seen as edges, by pair_index(), rising
  const double *known_share; // of each: its probability among the known models
  const int *counts; // for each and each batch, the other looks that saw it
  visit_list best;   // the best first
  visit_list draws;  // evenly spaced
} chain_record;

// Runs the chains side by side. What each leaves depends on its own start
// alone. Progress counts them as those from `first` on, of `total`.
void run_chains(context *ctx, const posterior_request *request,
                const chain_start *starts, int count, int first, int total,
                chain_record *records);

#endif
