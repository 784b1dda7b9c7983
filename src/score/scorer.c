// Setting up a scorer, and sending each pair to the code for its kind.
#include "score/table_sums.h"

#include "base/threads.h"

scorer *new_scorer(context *ctx, const dataset *data, score_options options) {
  scorer *s = NEW_ZEROED(ctx, scorer, 1);
  int p = data->n_variables;
  s->data = data;
  s->options = options;
  s->most_levels = most_levels(data);
  s->n_threads = threads_for(ctx, (double)p * p * (1 + data->n_rows / 2048.0));
  s->workspaces = NEW(ctx, workspace, s->n_threads);
  for (int thread = 0; thread < s->n_threads; thread++) {
    s->workspaces[thread] = new_workspace(ctx, data, 2);
  }
  s->separator = list_with_room(ctx, p);
  s->inverses = NEW(ctx, clique_inverse, p);
  if (data->n_discrete > 0) {
    prepare_cell_terms(ctx, s);
    prepare_level_rows(ctx, s);
  }
  if (data->n_continuous > 0) {
    s->continuous = find_moments(ctx, data);
  }
  if (options.calibrates && data->is_ranked && data->n_rows > 0) {
    prepare_shapes(ctx, s);
  }
  return s;
}

int scorer_threads(const scorer *s) {
  return s->n_threads;
}

static int count_continuous(const dataset *data, const int_list *variables) {
  int count = 0;
  for (int i = 0; i < variables->size; i++) {
    count += is_continuous(data, variables->items[i]);
  }
  return count;
}

// Each batch skips the partners that are not of its kind.
static void dispatch(const scorer *s, workspace *space, int v,
                     const int_list *separator, const int_list *partners,
                     evidence *found) {
  const dataset *data = s->data;
  if (!is_continuous(data, v)) {
    score_discrete(s, space, v, separator, partners, found);
  } else if (count_continuous(data, separator) == separator->size) {
    score_gaussian(s, space, v, separator, partners, found);
  } else if (count_continuous(data, partners) > 0) {
    score_continuous_pairs(s, space, v, separator, partners, found);
  }
  if (data->n_continuous > 0 && data->n_discrete > 0) {
    score_unlike_pairs(s, space, v, separator, partners, found);
  }
  allow_for_ties(s, v, partners, found);
}

int64_t scorer_pair_cost(const scorer *s, int separator_size) {
  int64_t size = separator_size + 1;
  const dataset *data = s->data;
  if (s->most_levels > 1) {
    bool by_bits = data->n_continuous == 0 && data->weights == NULL &&
                   s->most_levels <= 4 && separator_size == 0;
    return 16 + size * data->n_rows / (by_bits ? WORD_BITS : 1);
  }
  return 16 + size * size;
}

void score_marginal_pairs(scorer *s, int thread, int v,
                          const int_list *partners, evidence *found) {
  dispatch(s, &s->workspaces[thread], v, &(int_list){0}, partners, found);
}

void score_pairs(context *ctx, scorer *s, int v, const int_list *separator,
                 const int_list *partners, evidence *found) {
  workspace *space =
      reserve_workspace(ctx, s, count_continuous(s->data, separator) + 2);
  int64_t cost = scorer_pair_cost(s, separator->size);
  int batch = max_int(items_per_batch(cost), 16);
  for (int first = 0; first < partners->size; first += batch) {
    int_list some = {.items = partners->items + first,
                     .size = min_int(batch, partners->size - first)};
    dispatch(s, space, v, separator, &some, found + first);
    context_work(ctx, cost * some.size);
  }
}

void score_in_clique(context *ctx, scorer *s, int v, const int_list *clique,
                     const int_list *partners, evidence *found) {
  int n_continuous = count_continuous(s->data, clique);
  if (n_continuous == 0 && count_possible_cells(s->data, clique) > MOST_MASKS) {
    score_discrete_in_clique(ctx, s, v, clique, partners, found);
    return;
  }
  if (n_continuous == clique->size && clique->size >= LEAST_INVERTED_CLIQUE &&
      score_by_inverse(ctx, s, v, clique, partners, found)) {
    allow_for_ties(s, v, partners, found);
    return;
  }
  for (int i = 0; i < partners->size; i++) {
    s->separator.size = 0;
    list_append_from(ctx, &ctx->memory, &s->separator, clique, 0);
    sorted_erase(&s->separator, v);
    sorted_erase(&s->separator, partners->items[i]);
    score_pairs(ctx, s, v, &s->separator,
                &(int_list){.items = partners->items + i, .size = 1},
                found + i);
  }
}
