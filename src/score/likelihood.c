// The likelihood and size of the saturated model on a set, and of a whole
// model: sums over its cliques, less the same sums over its separators.
#include "score/saturated.h"

#include <math.h>

#include "score/table_sums.h"

// Lists the set's continuous variables in the workspace.
static int list_continuous(const scorer *s, workspace *space,
                           const int_list *set) {
  int_list *variables = &space->variables;
  variables->size = 0;
  for (int i = 0; i < set->size; i++) {
    if (is_continuous(s->data, set->items[i])) {
      variables->items[variables->size++] = set->items[i];
    }
  }
  return variables->size;
}

static void add_cell_to_fit(const scorer *s, double weight, double log_cells,
                            model_fit *fit) {
  fit->log_likelihood += weight * log(weight / s->data->total);
  if (s->options.prior > 0) {
    fit->log_marginal += bdeu_term(s, weight, log_cells);
  }
}

// Returns the cells as lists of rows if `needs_rows`; otherwise bitsets may
// count them.
static const cells *fit_cells(const scorer *s, workspace *space,
                              const int_list *set, bool needs_rows,
                              model_fit *fit) {
  double log_cells = log_possible_cells(s->data, set);
  if (log_cells == 0) {
    return NULL;
  }
  if (s->options.prior > 0) {
    fit->log_marginal -= bdeu_term(s, s->data->total, 0);
  }
  int_list rest = {.items = set->items + 1, .size = set->size - 1};
  masked_cells masked;
  if (!needs_rows && build_masks(s, space, set->items[0], &rest, &masked)) {
    for (int cell = 0; cell < masked.count; cell++) {
      add_cell_to_fit(s, masked.size[cell], log_cells, fit);
    }
    return NULL;
  }
  cells *groups = &space->by_separator;
  find_cells(groups, s->data, set, false);
  for (int cell = 0; cell < groups->count; cell++) {
    add_cell_to_fit(s, cell_weight(groups, s->data, cell), log_cells, fit);
  }
  return groups;
}

// The log-likelihood is infinite if the set is singular.
static model_fit fit_saturated(context *ctx, const scorer *s, workspace *space,
                               const int_list *set) {
  model_fit fit = {0};
  int64_t size = list_continuous(s, space, set);
  const cells *groups = fit_cells(s, space, set, size > 0, &fit);
  if (size > 0 && !factor_within_cells(ctx, s, space, groups)) {
    fit.log_likelihood = INFINITY;
    return fit;
  }
  for (int i = 0; i < size; i++) {
    fit.log_likelihood += gaussian_term(s, space->variables.items[i],
                                        2 * log(space->matrix[i * size + i]));
  }
  return fit;
}

static int_list leading_members(const clique_tree *tree, int k, int count) {
  return (int_list){.items = tree->members + tree->start[k], .size = count};
}

model_fit fit_model(context *ctx, scorer *s, const clique_tree *tree) {
  model_fit fit = {.singular_clique = NONE};
  for (int k = 0; k < tree->n_cliques; k++) {
    int_list clique = leading_members(tree, k, clique_size(tree, k));
    int_list separator = leading_members(tree, k, tree->separator_size[k]);
    workspace *space =
        reserve_workspace(ctx, s, list_continuous(s, s->workspaces, &clique));
    model_fit whole = fit_saturated(ctx, s, space, &clique);
    model_fit shared = fit_saturated(ctx, s, space, &separator);
    if (isinf(whole.log_likelihood) || isinf(shared.log_likelihood)) {
      return (model_fit){.log_likelihood = INFINITY, .singular_clique = k};
    }
    fit.log_likelihood += whole.log_likelihood - shared.log_likelihood;
    fit.log_marginal += whole.log_marginal - shared.log_marginal;
    context_work(ctx, clique.size * scorer_pair_cost(s, 1));
  }
  return fit;
}

static double count_saturated(context *ctx, scorer *s, int_list set) {
  workspace *space = s->workspaces;
  double n_cells = count_possible_cells(s->data, &set);
  if (s->options.adjusts_df && n_cells > 1) {
    find_cells(&space->by_separator, s->data, &set, false);
    context_work(ctx, (int64_t)s->data->n_rows * set.size);
    n_cells = space->by_separator.count;
  }
  return saturated_parameters(n_cells, list_continuous(s, space, &set));
}

double count_parameters(context *ctx, scorer *s, const clique_tree *tree) {
  double count = 0;
  for (int k = 0; k < tree->n_cliques && isfinite(count); k++) {
    double whole =
        count_saturated(ctx, s, leading_members(tree, k, clique_size(tree, k)));
    count +=
        isinf(whole)
            ? whole
            : whole - count_saturated(
                          ctx, s,
                          leading_members(tree, k, tree->separator_size[k]));
  }
  return count;
}
