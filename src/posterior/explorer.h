// The search for modes that fills the known models.
//
// A walker makes trips. Each heats it, cools it to the bottom of some mode, and
// then surveys that mode as it warms again.  None of this keeps the posterior.
#ifndef CHORDAL_POSTERIOR_EXPLORER_H
#define CHORDAL_POSTERIOR_EXPLORER_H

#include "posterior/known.h"

typedef struct {
  known_models *known;
  int64_t usual_length; // of a trip, in proposals
  int64_t length;       // of this one
  int64_t done;         // of it
  int64_t left;         // of all trips
  int n_trips;          // begun
  bool is_annealed;
  int next; // see take_moves()
  double first_beta;
  double
      holding_beta;  // about the least from which trips come back to their mode
  bool is_from_best; // this trip
  double best_bottom;  // the best criterion when it set out
  double own_bottom;   // of the last trip that was not from the best
  double bottom;       // the least criterion of this trip
  visit_list best;     // of all its trips
  visit_list last_end; // of a trip that made its survey
  bool has_own_end;    // whether that trip was not from the best
  visit_list own;      // where the next trip that is not from the best sets out
} explorer;

// It has that many proposals. Its first trip surveys the mode that the walker
// is in, and the second cools `start`, from a high heat if `is_annealed`.
explorer new_explorer(context *ctx, const walk_space *w, known_models *known,
                      const walker *start, bool is_annealed,
                      int64_t n_proposals);

// Returns the proposals made. Allocates nothing.
int explore(explorer *e, walk_space *w, walker *x);

// Offers the model of any walker to the known ones, if it is near the best.
void offer_in_passing(explorer *e, const walker *x);

// Leaves the walker in the mode that it surveyed last, not in the best. So
// chains start apart, and disagree unless they can cross between modes.
void end_exploring(explorer *e, walker *x);

#endif
