// Maximum likelihood for one graph, from rows with values missing at random.
#ifndef CHORDAL_FIT_EM_H
#define CHORDAL_FIT_EM_H

#include "model/statistics.h"

typedef struct {
  int most_rounds;
  double tolerance; // the gain in log-likelihood per observation that ends it
  // For a submodel of the layout's: fills `to`, which has no rows, with the
  // statistics of its fit to `from`. Returns a singular variable, or NONE. The
  // result then has the statistics to give it once more. May be null.
  int (*constrain)(context *ctx, const void *submodel, const statistics *from,
                   statistics *to);
  const void *submodel;
} em_options;

typedef struct {
  statistics stats;
  int n_rounds;
  double *trace; // by round: the log-likelihood of the observed values
  bool has_converged;
  int singular; // a variable whose variance given its parents vanished, or NONE
} em_result;

// Starts from `start`, in its layout and units. If it has no rows, starts from
// independence.
em_result fit_by_em(context *ctx, const dataset *data, const statistics *start,
                    em_options options);

#endif
