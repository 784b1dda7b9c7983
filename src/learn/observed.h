// Single moves on incomplete data, weighed by the likelihood of the observed
// values. If a share f of the rows has a clique in full, completed data show
// about f times the observed statistic of an edge that their model lacks, and
// 1 / f times that of an edge that it has.
#ifndef CHORDAL_LEARN_OBSERVED_H
#define CHORDAL_LEARN_OBSERVED_H

#include "base/number_cache.h"
#include "fit/em.h"
#include "learn/completion.h"
#include "select/selection.h"

// Whole models of up to this many variables are fitted for each move.
enum { WHOLE_VARIABLES = 10 };

typedef struct {
  const dataset *data;       // with mean 0 and variance 1
  selection_request request; // without a scorer
  score_options options;
  bool is_exact;        // each fit goes as far as one that is kept
  const double *shares; // see shares_together()
  completion filled;    // under the model in hand; fits start from it

  number_cache reached; // the log-likelihoods of fits, as moves share models
} incomplete_task;

incomplete_task new_incomplete_task(context *ctx,
                                    const selection_request *request,
                                    score_options options);

static inline double share_with(const incomplete_task *task, int u, int v) {
  return task->shares[(int64_t)u * task->data->n_variables + v];
}

// From the completed data if there are any, and else from independence.
em_result fit_roughly(context *ctx, const incomplete_task *task,
                      const int_list *edges);

// Completes the task's data. No scope may be open that closes before they go.
void complete_under(context *ctx, incomplete_task *task,
                    const statistics *stats);

// The task's request on its completed data, with a new scorer.
selection_request completed_request(context *ctx, const incomplete_task *task);

// The number of variables to weigh each of so many moves on.
int window_size(const dataset *data, double n_moves);

// The likelihood ratio of move i from `edges`, by two fits to a window of at
// least its clique and at most `size` variables. NaN if either has no maximum.
// Unless it `must_refit`, the fits to very many rows are those of the completed
// data.
double observed_statistic(context *ctx, incomplete_task *task,
                          const int_list *edges, const selection *moves, int i,
                          int size, bool must_refit);

// The factor by which the statistic of move i is too large for a chi-squared
// test from n observations.
double small_sample_factor(const dataset *data, const selection *moves, int i,
                           double n);

// The gain of move i, had it this statistic. For BDeu this is the approximation
// of Cheeseman and Stutz (1996).
double observed_gain(const incomplete_task *task, const selection *moves, int i,
                     double statistic);

// Gives move i this statistic, and the gain that follows.
void set_observed(const incomplete_task *task, selection *moves, int i,
                  double statistic);

// Does so for steps that are taken one after another from `start`.
void observe_path(context *ctx, incomplete_task *task, edge_view start,
                  selection *path);

// Inserts uv into a list of edges, or removes it.
void flip_listed_edge(context *ctx, int_list *edges, int u, int v);

// It does not depend on the order of the edges.
uint64_t hash_edges(const int_list *edges);

#endif
