// A round walks the junction tree, and scales each clique to the margins that
// it hosts (Jirousek and Preucil, 1995). The clique at hand always holds the
// current distribution's margin, so the whole table is never built.
#include "fit/scaling.h"

#include "order/orders.h"

// Rounds from which slow progress is taken for a fit without an end, and work
// past which no further round begins.
enum { PATIENT_ROUNDS = 1024, LEAST_ROUNDS = 16 };
static const double MOST_WORK = 1e10;

typedef struct {
  const dense_tables *targets;
  const clique_tree *tree;
  scaled_fit fit;
  int *first_child; // by clique
  int *next_sibling;
  int *first_target; // by clique
  int *next_target;
  projection *onto_target;
  projection *from_child; // by clique: onto its separator
  projection *from_parent;
  double **separator; // by clique: the margin that was last passed
  double *ratio;
  double gap; // the greatest relative error met in this round
} scaling;

static void plan_walk(context *ctx, scaling *s) {
  const dense_tables *cliques = &s->fit.cliques;
  const int *n_levels = cliques->n_levels;
  int count = s->tree->n_cliques;
  s->first_child = new_filled(ctx, count, NONE);
  s->next_sibling = new_filled(ctx, count, NONE);
  s->from_child = NEW(ctx, projection, count);
  s->from_parent = NEW(ctx, projection, count);
  s->separator = NEW(ctx, double *, count);
  for (int k = count - 1; k >= 0; k--) {
    for (int cell = 0; cell < table_cells(cliques, k); cell++) {
      table_at(cliques, k)[cell] = 1.0 / table_cells(cliques, k);
    }
    int parent = s->tree->parent[k];
    if (parent == NONE) {
      continue;
    }
    s->next_sibling[k] = s->first_child[parent];
    s->first_child[parent] = k;
    int_list own = set_at(&cliques->sets, k);
    int_list shared = {own.items, s->tree->separator_size[k], 0};
    s->from_child[k] = new_projection(ctx, n_levels, own, shared);
    s->from_parent[k] =
        new_projection(ctx, n_levels, set_at(&cliques->sets, parent), shared);
    s->separator[k] = NEW(ctx, double, s->from_child[k].n_targets);
    sum_onto(&s->from_child[k], table_at(cliques, k), s->separator[k]);
    context_work(ctx, table_cells(cliques, k));
  }
}

static void host_targets(context *ctx, scaling *s) {
  const dense_tables *cliques = &s->fit.cliques;
  int count = count_sets(&s->targets->sets);
  s->first_target = new_filled(ctx, s->tree->n_cliques, NONE);
  s->next_target = NEW(ctx, int, count);
  s->onto_target = NEW(ctx, projection, count);
  for (int t = count - 1; t >= 0; t--) {
    int_list set = set_at(&s->targets->sets, t);
    int k = find_holder(&cliques->sets, &cliques->holders, set);
    if (k == NONE) {
      context_fail(ctx, "damaged", "A term of the model is in no clique.");
    }
    s->next_target[t] = s->first_target[k];
    s->first_target[k] = t;
    s->onto_target[t] =
        new_projection(ctx, cliques->n_levels, set_at(&cliques->sets, k), set);
  }
}

// Between clique k and its parent.
static void pass_margin(context *ctx, scaling *s, int k, bool is_upward) {
  const projection *sides[] = {&s->from_parent[k], &s->from_child[k]};
  int ends[] = {s->tree->parent[k], k};
  const dense_tables *cliques = &s->fit.cliques;
  sum_onto(sides[is_upward], table_at(cliques, ends[is_upward]), s->ratio);
  for (int cell = 0; cell < sides[0]->n_targets; cell++) {
    double before = s->separator[k][cell];
    s->separator[k][cell] = s->ratio[cell];
    s->ratio[cell] = before > 0 ? s->ratio[cell] / before : 0;
  }
  scale_by(sides[!is_upward], s->ratio, table_at(cliques, ends[!is_upward]));
  context_work(ctx, (int64_t)table_cells(cliques, ends[0]) +
                        table_cells(cliques, k));
}

static void scale_clique(context *ctx, scaling *s, int k) {
  double *table = table_at(&s->fit.cliques, k);
  for (int t = s->first_target[k]; t != NONE; t = s->next_target[t]) {
    const double *target = table_at(s->targets, t);
    double *log_factor = s->fit.log_factors + s->targets->start[t];
    sum_onto(&s->onto_target[t], table, s->ratio);
    for (int cell = 0; cell < table_cells(s->targets, t); cell++) {
      double fitted = s->ratio[cell];
      if (target[cell] > 0 && fitted > 0) {
        s->ratio[cell] = target[cell] / fitted;
        s->gap = fmax(s->gap, fabs(s->ratio[cell] - 1));
        log_factor[cell] += log(s->ratio[cell]);
      } else {
        s->ratio[cell] = 0;
        s->gap = target[cell] > 0 || fitted > 0 ? fmax(s->gap, 1) : s->gap;
        log_factor[cell] = -INFINITY;
      }
    }
    scale_by(&s->onto_target[t], s->ratio, table);
    context_work(ctx, 2 * (int64_t)table_cells(&s->fit.cliques, k) +
                          8 * (int64_t)table_cells(s->targets, t));
  }
}

static void walk_from(context *ctx, scaling *s, int root) {
  for (int k = root;;) {
    scale_clique(ctx, s, k);
    int next = s->first_child[k];
    while (next == NONE && k != root) {
      pass_margin(ctx, s, k, true);
      next = s->next_sibling[k];
      k = s->tree->parent[k];
    }
    if (next == NONE) {
      return;
    }
    k = next;
    pass_margin(ctx, s, k, false);
  }
}

// Where the estimate exists, the error falls geometrically. Where it does not,
// the error falls as one over the rounds, and so halves as they double.
static fit_status run_rounds(context *ctx, scaling *s,
                             scaling_options options) {
  double start = (double)ctx->work;
  double last_gap = INFINITY;
  int n_halvings = 0;
  for (int round = 1; round <= options.most_rounds; round++) {
    s->gap = 0;
    for (int k = 0; k < s->tree->n_cliques; k++) {
      if (s->tree->parent[k] == NONE) {
        walk_from(ctx, s, k);
      }
    }
    if (s->gap <= options.tolerance) {
      return FIT_CONVERGED;
    }
    if ((round & (round - 1)) == 0) {
      n_halvings = fabs(s->gap / last_gap - 0.5) < 0.05 ? n_halvings + 1 : 0;
      last_gap = s->gap;
    }
    double work = (double)ctx->work - start;
    bool is_hopeless = n_halvings >= 3 && work > MOST_WORK / 1e3 &&
                       (round >= PATIENT_ROUNDS || work > MOST_WORK / 4);
    if (is_hopeless || (round >= LEAST_ROUNDS && work > MOST_WORK)) {
      break;
    }
  }
  return n_halvings >= 3 ? FIT_DIVERGING : FIT_UNFINISHED;
}

scaled_fit scale_to_margins(context *ctx, const dense_tables *targets,
                            const clique_tree *tree, scaling_options options) {
  int64_t n_targets = targets->start[count_sets(&targets->sets)];
  scaling s = {.targets = targets, .tree = tree};
  s.fit.cliques = new_dense_tables(ctx, targets->n_variables, targets->n_levels,
                                   sets_of_tree(ctx, tree));
  s.fit.log_factors = NEW_ZEROED(ctx, double, n_targets);
  scope scratch = scope_open(ctx);
  int largest = 0;
  for (int k = 0; k < tree->n_cliques; k++) {
    largest = max_int(largest, table_cells(&s.fit.cliques, k));
  }
  s.ratio = NEW(ctx, double, largest);
  plan_walk(ctx, &s);
  host_targets(ctx, &s);
  s.fit.status = run_rounds(ctx, &s, options);
  for (int k = 0; k < tree->n_cliques; k++) {
    if (tree->parent[k] != NONE) {
      pass_margin(ctx, &s, k, false);
    }
  }
  scope_close(ctx, scratch);
  for (int v = 0; v < targets->n_variables; v++) {
    s.fit.log_likelihood -= log(targets->n_levels[v]);
  }
  for (int64_t cell = 0; cell < n_targets; cell++) {
    if (targets->cells[cell] > 0) {
      s.fit.log_likelihood += targets->cells[cell] * s.fit.log_factors[cell];
    }
  }
  return s.fit;
}

hierarchy_score score_hierarchy(context *ctx, const margin_source *source,
                                set_list sets, double most_cells,
                                scaling_options options) {
  int *local = new_filled(ctx, source->n_variables, NONE);
  int_list n_levels = list_with_room(ctx, 16);
  set_list renamed = sets;
  renamed.members.items = NEW(ctx, int, sets.members.size);
  for (int i = 0; i < sets.members.size; i++) {
    int v = sets.members.items[i];
    if (local[v] == NONE) {
      local[v] = n_levels.size;
      list_push(ctx, &n_levels, source->n_levels[v]);
    }
    renamed.members.items[i] = local[v];
  }
  int n = n_levels.size;
  graph g = graph_of_sets(ctx, n, &renamed);
  clique_tree tree = clique_tree_from_order(
      ctx, &g, approximate_order(ctx, &g, LEAST_MEAN_FILL, NULL, n));
  set_list cliques = sets_of_tree(ctx, &tree);
  if (count_all_cells(n_levels.items, &cliques) > most_cells ||
      count_all_cells(n_levels.items, &renamed) > most_cells) {
    return (hierarchy_score){NAN, NAN, NULL, FIT_UNFINISHED};
  }
  dense_tables targets = new_dense_tables(ctx, n, n_levels.items, renamed);
  for (int k = 0; k < count_sets(&sets); k++) {
    source->fill(ctx, source->from, set_at(&sets, k), table_at(&targets, k));
  }
  scaled_fit fit = scale_to_margins(ctx, &targets, &tree, options);
  return (hierarchy_score){fit.log_likelihood,
                           count_hierarchy(ctx, n, n_levels.items, &renamed),
                           fit.log_factors, fit.status};
}
