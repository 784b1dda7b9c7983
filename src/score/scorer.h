// What the data say about an edge.
//
// Let L(A) be the maximised log-likelihood of the saturated model on the
// variables A. An edge uv with common neighbours S is worth L(S+u+v) - L(S+u) -
// L(S+v) + L(S), and adds parameters by the same four terms. One search
// therefore serves discrete, Gaussian and mixed data.
#ifndef CHORDAL_SCORE_SCORER_H
#define CHORDAL_SCORE_SCORER_H

#include "data/dataset.h"
#include "graph/clique_tree.h"
#include "score/evidence.h"

// Its memory must outlast it, so no scope that is open now may close before it
// is done with.
scorer *new_scorer(context *ctx, const dataset *data, score_options options);

// The evidence for the edges from v to each partner, given the separator.
void score_pairs(context *ctx, scorer *s, int v, const int_list *separator,
                 const int_list *partners, evidence *found);

// The same with no separator. Threads numbered below scorer_threads() may call
// it at once.
void score_marginal_pairs(scorer *s, int thread, int v,
                          const int_list *partners, evidence *found);
int scorer_threads(const scorer *s);

// The units of work that one pair takes, roughly.
int64_t scorer_pair_cost(const scorer *s, int separator_size);

// The evidence for the edges from v to each partner, all of them in the sorted
// `clique`, each given the rest of it.
void score_in_clique(context *ctx, scorer *s, int v, const int_list *clique,
                     const int_list *partners, evidence *found);

// Says that a clique is gone, and that in its place are the clique less u and
// the clique less v. Either is NONE if that half is not maximal.
void scorer_split_clique(context *ctx, scorer *s, const int_list *clique, int u,
                         int v);

typedef struct {
  double log_likelihood; // constants included
  double log_marginal;   // under BDeu, if a prior was given
  int singular_clique;   // the first, or NONE; the likelihood is then infinite
} model_fit;

model_fit fit_model(context *ctx, scorer *s, const clique_tree *tree);

// The number of free parameters. It reads the rows only to adjust for empty
// cells.
double count_parameters(context *ctx, scorer *s, const clique_tree *tree);

#endif
