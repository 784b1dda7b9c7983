// Selection from rows with missing values. The searches run on completed data;
// the last moves, and the steps that are reported, are weighed by the
// likelihood of the observed values.
#ifndef CHORDAL_LEARN_INCOMPLETE_H
#define CHORDAL_LEARN_INCOMPLETE_H

#include "fit/em.h"
#include "select/best.h"

typedef enum {
  GREEDY_STEPS,    // as select_model()
  BEST_FROM_START, // as select_best(), with a path to the model
  BEST_WITHOUT_START,
  ONE_ROUND // one greedy search on completed data, for its edges
} incomplete_goal;

typedef struct {
  bool is_found;
  best_model best; // what the last search for the best model said of itself
  int_list start;  // the edges that the path starts from
  selection path;  // if nothing is found, `singular` may have the reason
  em_result fit;   // of the last model, as fit_by_em() gives it from no start
} incomplete_selection;

// The request needs no scorer. The result does not depend on the order of the
// rows or, but for exact ties, of the columns.
incomplete_selection select_incomplete(context *ctx,
                                       const selection_request *request,
                                       score_options options,
                                       incomplete_goal goal);

#endif
