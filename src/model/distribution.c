#include "model/distribution.h"

distribution member_at(const distribution *d, int first) {
  int end = first + 1;
  while (end < d->count && d->members[end] == d->members[first]) {
    end++;
  }
  return (distribution){end - first, d->components + first, d->weights + first,
                        d->members + first, d->scales};
}

_Noreturn static void refuse_damaged(context *ctx, const char *field) {
  context_fail(ctx, "damaged",
               "The object was altered or damaged: its `%s` is not valid. "
               "Compute it again.",
               field);
}

network network_of(context *ctx, const statistics *stats,
                   network_options options) {
  network net = new_network(ctx, stats, options);
  if (net.singular != NONE) {
    refuse_damaged(ctx, "data");
  }
  return net;
}

// Children leave first (Kahn, 1962), and fill the order from its end.
static const int *order_parents_first(context *ctx, const given_table *tables,
                                      int n) {
  int *n_children = NEW_ZEROED(ctx, int, n);
  for (int v = 0; v < n; v++) {
    for (int i = 1; i < tables[v].size; i++) {
      n_children[tables[v].family[i]]++;
    }
  }
  int *order = NEW(ctx, int, n);
  int next = n;
  for (int v = n - 1; v >= 0; v--) {
    if (n_children[v] == 0) {
      order[--next] = v;
    }
  }
  for (int done = n - 1; done >= next; done--) {
    const given_table *own = &tables[order[done]];
    for (int i = 1; i < own->size; i++) {
      if (--n_children[own->family[i]] == 0) {
        order[--next] = own->family[i];
      }
    }
  }
  if (next > 0) {
    refuse_damaged(ctx, "tables");
  }
  return order;
}

static const int *rank_variables(context *ctx, const int *elimination, int n,
                                 const bool *is_kept) {
  int *rank = NEW(ctx, int, n);
  int next = n;
  for (int takes_kept = 0; takes_kept < 2; takes_kept++) {
    for (int i = 0; i < n; i++) {
      if ((is_kept != NULL && is_kept[elimination[i]]) == takes_kept) {
        rank[elimination[i]] = --next;
      }
    }
  }
  return rank;
}

static node node_of_table(context *ctx, const given_table *own,
                          const int *n_levels) {
  uint64_t *multiplier = NEW(ctx, uint64_t, own->size);
  uint64_t stride = 1;
  for (int i = 0; i < own->size; i++) {
    multiplier[i] = stride;
    stride *= (uint64_t)n_levels[own->family[i]];
  }
  return (node){.family = own->family,
                .size = own->size,
                .cells = {.size = own->size,
                          .variables = own->family,
                          .multiplier = multiplier,
                          .possible = (double)stride},
                .table = own->probabilities,
                .can_be_zero = true};
}

network component_network(context *ctx, const component *own,
                          const dataset *variables, const bool *is_absent,
                          const bool *is_kept) {
  if (own->tables == NULL) {
    statistics *stats = NEW(ctx, statistics, 1);
    *stats = is_absent == NULL ? own->stats
                               : without_summing(ctx, &own->stats, is_absent);
    return network_of(ctx, stats, (network_options){.smooth = own->smooth});
  }
  int n = variables->n_variables;
  network net = {.order = order_parents_first(ctx, own->tables, n),
                 .rank = rank_variables(ctx, own->elimination, n, is_kept),
                 .nodes = NEW(ctx, node, n),
                 .singular = NONE};
  for (int v = 0; v < n; v++) {
    net.nodes[v] = node_of_table(ctx, &own->tables[v], variables->levels);
  }
  return net;
}
