// Writing what a selection found.
#ifndef CHORDAL_BRIDGE_SELECTION_H
#define CHORDAL_BRIDGE_SELECTION_H

#include "bridge/convert.h"
#include "select/best.h"

// The fields of a selection, as R gets it. Only the best search sets the four
// from START_EDGES on, and only one of incomplete data the last.
enum {
  START,
  FINAL,
  STEPS,
  EDGES,
  SINGULAR,
  START_EDGES,
  OPTIMAL,
  LARGEST_PART,
  LAST_GAIN,
  EM_FIT
};

SEXP new_selection(void);

// The names in a dataset from R.
SEXP variable_names(context *ctx, SEXP x, const dataset *data);

// list(from, to, sign, statistic, df, gain, separators), by step. The sign is 1
// for an insertion.
SEXP write_steps(const selection *chosen, SEXP names);

// Returns false if the start is singular, or has too many parameters to count.
bool write_start(context *ctx, SEXP result, const selection_request *request);

void write_selection(context *ctx, SEXP result,
                     const selection_request *request, const selection *chosen,
                     SEXP names);

void write_search(SEXP result, const best_model *best);

#endif
