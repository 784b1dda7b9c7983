// Even and odd neighbours trade in alternate rounds, which carries a walker
// along the ladder in linear time (Syed, Bouchard-Cote, Deligiannidis and
// Doucet, 2022). In the warm-up each gap is tuned to one rate of trades
// (Miasojedow, Moulines and Vihola, 2013).
#include "posterior/ladder.h"

#include <math.h>

// A half is best for a ladder that reaches beta 0. Most are cut short, and then
// wider gaps get them to a heat at which modes melt.
static const double WANTED_TRADE_RATE = 0.3;

static void place_rungs(ladder *l) {
  l->beta[0] = 1;
  int k = 1;
  for (; k < l->most_rungs && l->beta[k - 1] > 0; k++) {
    l->beta[k] = l->beta[k - 1] * (1 - l->drop[k - 1]);
  }
  l->n_rungs = k;
}

static void start_turn(ladder *l, int rung) {
  enum { STEPS = 1 };
  l->rung = rung;
  l->left = rung > 0
                ? STEPS
                : (int)fmax(STEPS, STEPS * l->first_share * (l->n_rungs - 1));
}

void start_ladder(context *ctx, ladder *l, const walker *start,
                  int most_rungs) {
  const current_model *m = &start->model;
  l->most_rungs = most_rungs;
  l->first_share = 1;
  for (int k = 0; k < most_rungs; k++) {
    l->on[k] = NEW(ctx, walker, 1);
    *l->on[k] = *start;
    bit_matrix *own = &l->on[k]->model.adjacent;
    *own = new_bit_matrix(ctx, &ctx->memory, m->p, m->p);
    bits_copy(own->bits, m->adjacent.bits, m->p * own->words);
    l->drop[k] = 0.25;
  }
  place_rungs(l);
  start_turn(l, 0);
}

void gather_walkers(ladder *l, visit_list *scratch) {
  bookmark(scratch, l->on[0]);
  for (int k = 1; k < l->most_rungs; k++) {
    go_to_model(l->on[k], visit_at(scratch, 0));
  }
}

void end_ladder_at(ladder *l, double beta) {
  l->most_rungs = 1;
  while (l->most_rungs < l->n_rungs && l->beta[l->most_rungs - 1] > beta) {
    l->most_rungs++;
  }
  place_rungs(l);
  start_turn(l, 0);
}

static void offer_trade(ladder *l, int k) {
  walker *cold = l->on[k];
  walker *hot = l->on[k + 1];
  double chance =
      fmin(1, exp((l->beta[k] - l->beta[k + 1]) *
                  (energy_of(&l->shared, cold) - energy_of(&l->shared, hot))));
  if (random_unit(&l->shared.random) < chance) {
    l->on[k] = hot;
    l->on[k + 1] = cold;
  }
  // Larger steps would melt the rungs near the first, and freeze them again in
  // poor modes.
  if (l->is_tuning) {
    double step = 0.5 * pow(50 + l->n_tuned, -0.6);
    l->drop[k] =
        fmin(1, l->drop[k] * (1 + step * (chance - WANTED_TRADE_RATE)));
  }
}

static void end_round(ladder *l) {
  l->on[l->n_rungs - 1]->has_melted |= l->beta[l->n_rungs - 1] == 0;
  l->parity = 1 - l->parity;
  l->n_tuned += l->is_tuning;
  for (int k = l->parity; k + 1 < l->n_rungs; k += 2) {
    offer_trade(l, k);
  }
  l->n_round_trips += l->on[0]->has_melted;
  l->on[0]->has_melted = false;
  place_rungs(l);
}

void pass_turn(ladder *l) {

  bool is_last = l->rung + 1 == l->n_rungs;
  if (is_last) {
    end_round(l);
  }
  start_turn(l, is_last ? 0 : l->rung + 1);
}
