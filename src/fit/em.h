// Maximum likelihood for one graph, from rows with values missing at random.
#ifndef CHORDAL_FIT_EM_H
#define CHORDAL_FIT_EM_H

#include "model/statistics.h"

typedef struct {
  int most_rounds;
  double tolerance; // the gain in log-likelihood per observation that ends it
  bool is_rough;    // for a fit that is only compared with others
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

// NaN if the likelihood has no maximum.
static inline double em_log_likelihood(const em_result *fit) {
  return fit->singular == NONE ? fit->trace[fit->n_rounds - 1] : NAN;
}

// For a fit that is kept. The gain that it allows in all does not grow with the
// rows: a column that few of very many rows have is fitted by small gains, long
// after the rest. It does grow with the cells, as those that EM empties each go
// on gaining a little.
em_options fine_em_options(const layout *shape, double total);

em_options rough_em_options(double total);

// Starts from `start`, in its layout and units. If it has no rows, starts from
// independence. That can be a saddle, so a small fit of that kind is then
// disturbed once and climbs again.
em_result fit_by_em(context *ctx, const dataset *data, const statistics *start,
                    em_options options);

// The log-likelihood of the observed values under `stats`, without smoothing.
// NaN if they are singular.
double observed_log_likelihood(context *ctx, const dataset *data,
                               const statistics *stats);

#endif
