// What the entry points for models on any graph share.
#ifndef CHORDAL_BRIDGE_SUBMODELS_H
#define CHORDAL_BRIDGE_SUBMODELS_H

#include "bridge/models.h"
#include "bridge/statistics.h"
#include "fit/submodel.h"

typedef struct {
  dataset data;
  bool is_by_em;
  em_result em;
} submodel_run;

// Reads the data. They are complete if `em` is NULL. Else EM is run, and it
// tells whether a rough fit will do.
submodel_run start_submodel(context *ctx, SEXP data, SEXP em,
                            const clique_tree *tree,
                            int (*constrain)(context *, const void *,
                                             const statistics *, statistics *),
                            const void *submodel);

// Of no rows.
statistics statistics_on_tree(context *ctx, const dataset *data,
                              const clique_tree *tree);

// list(parameters, singular, culprit, em, status, log_likelihood,
// n_parameters). `singular` is a clique that cannot be fitted, and `culprit` a
// variable whose variance vanishes.
enum { PARAMETERS_FIELD, SINGULAR_FIELD, CULPRIT_FIELD };
SEXP new_submodel_result(const submodel_run *run);
void finish_submodel(SEXP result, fit_status status, double log_likelihood,
                     double n_parameters);

#endif
