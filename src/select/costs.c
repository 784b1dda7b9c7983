#include "select/costs.h"

#include <math.h>

#include "base/random.h"
#include "score/saturated.h"
#include "score/subsets.h"

enum { MOST_GIVEN_CELLS = 32, KNOWN_EACH = 16 };

// How far above its mean the statistic of a partner must be.
static const double LEAST_DEVIATIONS = 4;

typedef struct {
  uint64_t hash; // of a variable, its neighbours, and those of them given
  int count;
  int partners[MOST_PARTNERS];
} known_partners;

typedef struct {
  set_costs costs;
  const current_model *model;
  scorer *scores;
  set_scorer *sets;
  int_list given;
  int_list others;
  evidence *found;
  known_partners *known; // KNOWN_EACH for each variable
} criterion_costs;

static double cost_of_set(void *data, const int *members, int size) {
  return set_cost(((criterion_costs *)data)->sets, members, size);
}

// Tables that have more cells than there are observations seldom pay.
static void cost_of_unions(context *ctx, void *data,
                           const vertex_groups *groups, double present_cells,
                           double *costs) {
  criterion_costs *c = data;
  double most_cells = fmax(c->scores->data->total / 2, 4 * present_cells);
  subset_costs(ctx, c->sets, groups, most_cells, costs);
}

// As much of the clique as makes a small table.
static void choose_given(context *ctx, criterion_costs *c,
                         const int_list *clique) {
  c->given.size = 0;
  for (int i = 0; i < clique->size; i++) {
    sorted_insert(ctx, &ctx->memory, &c->given, clique->items[i]);
    if (count_possible_cells(c->scores->data, &c->given) > MOST_GIVEN_CELLS) {
      sorted_erase(&c->given, clique->items[i]);
    }
  }
}

// The non-neighbours on which v depends most, given c->given.
static int search_partners(context *ctx, criterion_costs *c, int v,
                           int *partners) {
  const current_model *m = c->model;
  c->others.size = 0;
  for (int w = 0; w < m->p; w++) {
    if (w != v && !has_edge(m, v, w) && !is_fixed(m, v, w)) {
      list_push(ctx, &c->others, w);
    }
  }
  score_pairs(ctx, c->scores, v, &c->given, &c->others, c->found);
  for (int count = 0; count < MOST_PARTNERS; count++) {
    int best = NONE;
    double most = LEAST_DEVIATIONS;
    for (int i = 0; i < c->others.size; i++) {
      const evidence *found = &c->found[i];
      double excess = found->statistic - found->df;
      if (excess > 0 && excess * excess > 2 * found->df * most * most) {
        most = excess / sqrt(2 * found->df);
        best = i;
      }
    }
    if (best == NONE) {
      return count;
    }
    partners[count] = c->others.items[best];
    c->found[best].statistic = 0;
  }
  return MOST_PARTNERS;
}

// A search of all variables is slow, and most neighbourhoods seldom change.
static int find_partners(context *ctx, void *data, const partner_query *query,
                         int *partners) {
  criterion_costs *c = data;
  int v = query->vertex;
  choose_given(ctx, c, &query->clique);
  uint64_t hash = scramble(set_hash(c->given.items, c->given.size)) +
                  scramble(~member_hash(v)) + query->neighbours_hash;
  known_partners *known =
      &c->known[(int64_t)v * KNOWN_EACH + (int)(hash % KNOWN_EACH)];
  if (known->hash != hash) {
    known->hash = hash;
    known->count = search_partners(ctx, c, v, known->partners);
  }
  memcpy(partners, known->partners, sizeof known->partners);
  return known->count;
}

const set_costs *new_criterion_costs(context *ctx, const current_model *m,
                                     scorer *scores, set_scorer *sets) {
  const dataset *data = scores->data;
  criterion_costs *c = NEW(ctx, criterion_costs, 1);
  *c = (criterion_costs){.model = m, .scores = scores, .sets = sets};
  c->given = list_with_room(ctx, m->p);
  c->others = list_with_room(ctx, m->p);
  c->found = NEW(ctx, evidence, m->p);
  c->known = NEW_ZEROED(ctx, known_partners, (int64_t)m->p * KNOWN_EACH);
  // Tables of many rows are slow to score.
  double slowness = most_levels(data) > 1 ? sqrt(1 + data->n_rows / 4000.0) : 1;
  c->costs = (set_costs){.data = c,
                         .of_set = cost_of_set,
                         .of_unions = cost_of_unions,
                         .find_partners = find_partners,
                         .work = &sets->work,
                         .slowness = slowness,
                         .levels = data->levels};
  return &c->costs;
}
