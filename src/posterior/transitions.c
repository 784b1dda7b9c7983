#include "posterior/transitions.h"

#include "posterior/known.h"
#include "posterior/moves.h"

static int number_of(const current_model *m) {
  int number = 0;
  for (int v = 1; v < m->p; v++) {
    for (int u = 0; u < v; u++) {
      number |= has_edge(m, u, v) << pair_index(u, v);
    }
  }
  return number;
}

int_list list_transitions(context *ctx, const posterior_request *request,
                          move_kind kind, double beta, random_stream random) {
  enum { N_OFFERED = 30 };
  walker x = {.model = new_current_model(ctx, &request->space, request->best)};
  set_scorer *sets = new_set_scorer(ctx, request->scores, &request->rule,
                                    request->space.max_clique, 1 << 10);
  walk_space w = new_walk_space(ctx, &x.model, sets, random);
  known_models known = new_known_models(ctx, x.model.p, N_OFFERED);
  int_list numbers = list_with_room(ctx, 0);
  score_afresh(&w, &x);
  int next = 0;
  for (int i = 0; i < N_OFFERED && w.n_free_pairs > 0; i++) {
    take_moves(&w, &x, beta, &next);
    offer_model(&known, &x, x.criterion);
  }
  close_known(&known);
  for (int64_t i = 0; i < request->n_proposals && w.n_free_pairs > 0; i++) {
    flip_pairs_at(&w, &x, beta, w.movable.items[i % w.movable.size]);
    list_push(ctx, &numbers, number_of(&x.model));
    int u = w.movable.items[random_below(&w.random, w.movable.size)];
    if (kind == FLIPS) {
      flip_pairs_at(&w, &x, beta, u);
    } else if (kind == LEAF) {
      redraw_leaf(&w, &x, beta, u);
    } else if (kind == JUMP) {
      jump_if_known(&known, &x, &w.random);
    } else {
      propose_swap(&w, &x, beta, (swap_kind)(kind - FIRST_SWAP));
    }
    list_push(ctx, &numbers, number_of(&x.model));
    context_work(ctx, 100);
  }
  return numbers;
}
