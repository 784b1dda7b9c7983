#include "posterior/explorer.h"

#include "posterior/moves.h"

// The shares of a trip at which the walker passes beta 1, and is coldest.
static const double COOLED = 0.65;
static const double FROZEN = 0.7;

static const double ANNEALING_BETA = 0.02;
static const double FREEZING_BETA = 3;
static const double FIRST_SURVEY_BETA = 1.8;
static const double LAST_SURVEY_BETA = 0.8;

// A mode whose bottom is this far above the best is not surveyed.
static const double MOST_GAP = 40;

// A model is ranked by its height above the bottom of its mode, and by this
// share of that bottom. So a broad mode is known though a narrow one is deeper.
static const double WEIGHT_OF_BOTTOM = 0.3;

// Trips get both longer and more as the run does. A sweep is as many proposals
// as there are free pairs.
static int64_t length_of_trips(int64_t n_proposals, int n_pairs) {
  const double least_sweeps = 200;
  double sweeps = (double)n_proposals / max_int(n_pairs, 1);
  return (int64_t)(fmax(least_sweeps, 3 * sqrt(sweeps)) * n_pairs);
}

explorer new_explorer(context *ctx, const walk_space *w, known_models *known,
                      const walker *start, bool is_annealed,
                      int64_t n_proposals) {
  int p = start->model.p;
  explorer e = {.known = known,
                .left = n_proposals,
                .n_trips = 1,
                .is_annealed = is_annealed,
                .holding_beta = 0.5,
                .own_bottom = INFINITY,
                .bottom = INFINITY};
  e.usual_length = length_of_trips(n_proposals, w->n_free_pairs);
  e.length = 1 + (int64_t)fmin((double)e.usual_length, (double)n_proposals / 4);
  e.done = (int64_t)(FROZEN * (double)e.length);
  e.first_beta = 1;
  e.best = new_visit_list(ctx, p, 1);
  e.last_end = new_visit_list(ctx, p, 1);
  e.own = new_visit_list(ctx, p, 1);
  bookmark(&e.own, start);
  return e;
}

static double best_criterion(const explorer *e) {
  return e->best.count == 0 ? INFINITY : visit_at(&e->best, 0)->criterion;
}

// Half of the trips set out from the best model. The others, and the last,
// carry on from one another, and so owe nothing to it. The heat grows while
// trips come back to where they began.
static void start_trip(explorer *e, walk_space *w, walker *x) {
  bool is_last = e->left < 2 * e->usual_length;
  if (e->n_trips++ == 1) {
    e->first_beta = e->is_annealed ? ANNEALING_BETA : 1;
  } else {
    double left_mode = e->is_from_best ? e->best_bottom : e->own_bottom;
    bool has_returned = fabs(e->bottom - left_mode) < LEAST_GAIN;
    e->holding_beta =
        fmin(fmax(e->holding_beta * (has_returned ? 0.8 : 1.05), 1e-4), 0.6);
    e->first_beta = e->holding_beta * pow(0.3, random_unit(&w->random));
    if (!e->is_from_best) {
      bookmark(&e->own, x);
      e->own_bottom = e->bottom;
    }
    e->is_from_best = !is_last && random_below(&w->random, 2) == 0;
  }
  e->best_bottom = best_criterion(e);
  go_to_model(x, visit_at(e->is_from_best ? &e->best : &e->own, 0));
  e->length = is_last ? e->left + 1 : e->usual_length;
  e->done = 0;
  e->bottom = INFINITY;
}

static double between(double from, double to, double share) {
  return from * pow(to / from, share);
}

static double beta_at(const explorer *e, double share) {
  if (share < COOLED) {
    return between(1, e->first_beta, 1 - share / COOLED);
  }
  return share < FROZEN
             ? between(1, FREEZING_BETA, (share - COOLED) / (FROZEN - COOLED))
             : between(FIRST_SURVEY_BETA, LAST_SURVEY_BETA,
                       (share - FROZEN) / (1 - FROZEN));
}

void offer_in_passing(explorer *e, const walker *x) {
  if (x->criterion < best_criterion(e)) {
    bookmark(&e->best, x);
  }
  double best = best_criterion(e);
  if (x->criterion < best + MOST_GAP) {
    offer_model(e->known, x, x->criterion - (1 - WEIGHT_OF_BOTTOM) * best);
  }
}

static bool is_in_poor_mode(const explorer *e) {
  return e->bottom > best_criterion(e) + MOST_GAP;
}

int explore(explorer *e, walk_space *w, walker *x) {
  offer_in_passing(e, x);
  double share = (double)e->done / (double)e->length;
  if (share >= COOLED) {
    e->bottom = fmin(e->bottom, x->criterion);
    offer_model(e->known, x, x->criterion - (1 - WEIGHT_OF_BOTTOM) * e->bottom);
  }
  if (share >= 1 && e->n_trips > 1 && !(e->is_from_best && e->has_own_end)) {
    bookmark(&e->last_end, x);
    e->has_own_end = !e->is_from_best;
  }
  bool is_last = e->n_trips > 1 && e->length - e->done > e->left;
  if (!is_last && (share >= 1 || (share >= FROZEN && is_in_poor_mode(e)))) {
    start_trip(e, w, x);
    share = 0;
  }
  int proposed = take_moves(w, x, beta_at(e, share), &e->next).proposed;
  e->done += proposed;
  e->left -= proposed;
  return proposed;
}

void end_exploring(explorer *e, walker *x) {
  if (e->n_trips == 1) {
    go_to_model(x, visit_at(&e->own, 0));
  } else if (is_in_poor_mode(e) && e->last_end.count > 0) {
    go_to_model(x, visit_at(&e->last_end, 0));
  }
}
