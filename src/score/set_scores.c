// Costs of single sets, in a cache that is keyed by a 64-bit hash of the set.
#include "score/set_scores.h"

#include <math.h>

#include "base/random.h"
#include "score/saturated.h"
#include "search/groups.h"

set_scorer *new_set_scorer(context *ctx, const scorer *s, const criterion *rule,
                           int max_clique, int64_t cache_slots) {
  const dataset *data = s->data;
  set_scorer *sets = NEW_ZEROED(ctx, set_scorer, 1);
  sets->scores = s;
  sets->rule = *rule;
  sets->max_clique = max_clique;
  int room = min_int(max_int(max_clique, MOST_GROUPS), data->n_continuous);
  sets->room = data->covariance == NULL ? min_int(room, data->n_rows) : room;
  sets->matrix = NEW(ctx, double, (sets->room + 1) * (int64_t)sets->room);
  if (most_levels(data) > 1) {
    sets->tables = new_set_tables(ctx, s, sets->room, &sets->work);
  }
  sets->discrete = list_with_room(ctx, data->n_variables);
  sets->continuous = list_with_room(ctx, data->n_variables);
  sets->members = list_with_room(ctx, data->n_variables);
  int64_t slots = 1;
  while (slots < cache_slots) {
    slots *= 2;
  }
  // Zeroes are right for the empty set.
  sets->cache = NEW_ZEROED(ctx, cached_cost, slots);
  sets->slot_mask = (uint64_t)slots - 1;
  return sets;
}

static double compute_cost(set_scorer *sets, const int_list *set) {
  if (set->size > sets->max_clique) {
    return INFINITY;
  }
  double misfit = set_misfit(sets, set);
  return misfit + set_penalty(&sets->rule,
                              count_possible_cells(sets->scores->data, set),
                              sets->continuous.size, set->size);
}

static void add_member(int_list *set, int v) {
  int i = set->size++;
  for (; i > 0 && set->items[i - 1] > v; i--) {
    set->items[i] = set->items[i - 1];
  }
  set->items[i] = v;
}

// The cost of the members together with u and v, either of which may be NONE.
static double look_up(set_scorer *sets, uint64_t hash, const int *members,
                      int size, int u, int v) {
  cached_cost *slot = &sets->cache[hash & sets->slot_mask];
  if (slot->hash != hash) {
    int_list *set = &sets->members;
    for (set->size = 0; set->size < size; set->size++) {
      set->items[set->size] = members[set->size];
    }
    if (u != NONE) {
      add_member(set, u);
    }
    if (v != NONE) {
      add_member(set, v);
    }
    *slot = (cached_cost){hash, compute_cost(sets, set)};
  }
  return slot->cost;
}

double set_cost(set_scorer *sets, const int *members, int size) {
  return look_up(sets, set_hash(members, size), members, size, NONE, NONE);
}

double set_edge_gain(set_scorer *sets, const int_list *separator, int u,
                     int v) {
  const int *members = separator->items;
  int size = separator->size;
  uint64_t hash = set_hash(members, size);
  uint64_t with_u = hash + member_hash(u);
  double joint = look_up(sets, with_u + member_hash(v), members, size, u, v);
  if (isinf(joint)) {
    return -INFINITY;
  }
  return (look_up(sets, with_u, members, size, u, NONE) +
          look_up(sets, hash + member_hash(v), members, size, v, NONE)) -
         (look_up(sets, hash, members, size, NONE, NONE) + joint);
}

int64_t set_scorer_work(const set_scorer *sets) {
  return sets->work;
}
