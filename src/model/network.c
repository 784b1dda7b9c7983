// The estimates have a closed form (Lauritzen, 1996): ratios of counts for a
// discrete variable, and a regression within cells for a continuous one.
#include "model/network.h"

#include "base/cholesky.h"

// A table of all cells is kept if it is small, or not much more than is filled.
enum { SMALL_TABLE = 512, MOST_CELLS_PER_FILLED = 4 };

typedef struct {
  const statistics *stats;
  network_options options;
  int *code; // scratch, by variable
  double *value;
} builder;

double sparse_node_value(const node *own, const int *code, uint64_t key) {
  int cell = cell_of_key(&own->cells, key);
  if (cell != NONE) {
    return own->by_cell[cell];
  }
  if (own->weights != NULL) {
    return additive_value(&own->additive, &own->cells, code);
  }
  if (own->by_parent_cell == NULL) {
    return -INFINITY;
  }
  cell = cell_of_key(&own->parent_cells, cell_key(&own->parent_cells, code));
  return cell != NONE ? own->by_parent_cell[cell]
                      : own->log_share[code[own->family[own->size - 1]]];
}

static void tabulate_node(context *ctx, const builder *b, node *own) {
  const cell_index *cells = &own->cells;
  if (cells->possible >
      fmax(SMALL_TABLE, MOST_CELLS_PER_FILLED * (double)cells->count)) {
    return;
  }
  double *table = NEW(ctx, double, (int64_t)cells->possible);
  for (int j = 0; j < cells->size; j++) {
    b->code[cells->variables[j]] = 0;
  }
  for (int64_t key = 0; key < (int64_t)cells->possible; key++) {
    table[key] = sparse_node_value(own, b->code, (uint64_t)key);
    advance_cell(b->stats->shape->n_levels, cells->variables, cells->size,
                 b->code);
  }
  own->table = table;
  context_work(ctx, (int64_t)cells->possible * cells->size);
}

static const double *find_log_shares(context *ctx, const builder *b, int v) {
  if (b->options.log_shares != NULL) {
    return b->options.log_shares[v];
  }
  int n_levels = b->stats->shape->n_levels[v];
  double *log_share = NEW(ctx, double, n_levels);
  for (int level = 0; level < n_levels; level++) {
    log_share[level] = -log(n_levels);
  }
  return log_share;
}

// Smoothing spreads its count evenly over all cells, so margins stay
// consistent. Returns the summary of the parents.
static summary build_discrete(context *ctx, const builder *b,
                              const summary *family, node *own) {
  const int *n_levels = b->stats->shape->n_levels;
  summary parents = new_summary(ctx, n_levels, own->family, own->size - 1);
  merge_summary(ctx, &parents, family, b->code, b->value);
  double smooth = b->options.smooth;
  double each = smooth / family->cells.possible;
  double each_parent = smooth / parents.cells.possible;
  own->cells = family->cells;
  own->parent_cells = parents.cells;
  own->can_be_zero = smooth == 0 && own->cells.count < own->cells.possible;
  own->by_cell = NEW(ctx, double, own->cells.count);
  for (int cell = 0; cell < own->cells.count; cell++) {
    load_cell(&own->cells, cell, b->code);
    int above = cell_of_key(&parents.cells, cell_key(&parents.cells, b->code));
    own->by_cell[cell] = log((family->weight[cell] + each) /
                             (parents.weight[above] + each_parent));
  }
  if (smooth > 0) {
    double log_each = log(smooth);
    for (int j = 0; j < own->size; j++) {
      log_each -= log(n_levels[own->family[j]]);
    }
    own->by_parent_cell = NEW(ctx, double, parents.cells.count);
    for (int cell = 0; cell < parents.cells.count; cell++) {
      own->by_parent_cell[cell] =
          log_each - log(parents.weight[cell] + each_parent);
    }
    own->log_share = find_log_shares(ctx, b, own->family[own->size - 1]);
  }
  return parents;
}

// Cholesky's factor of the covariance within cells, as a packed triangle.
// Returns the first row whose pivot is too small, or NONE.
static int factor_covariance(context *ctx, const builder *b, const summary *s,
                             double *factor) {
  for (int64_t i = 0; i < triangle_at(s->n_continuous, 0); i++) {
    factor[i] = s->scatter[i] / b->stats->total;
  }
  return cholesky_factor(ctx, (lower_triangle){factor, PACKED}, s->n_continuous,
                         b->options.least_variance);
}

// The weights are the variable's row in the inverse of the factor.
static void build_continuous(context *ctx, const builder *b, const summary *s,
                             const double *factor, node *own) {
  int count = own->size - s->n_discrete;
  own->cells = s->cells;
  own->log_sd = log(factor[triangle_at(count - 1, count - 1)]);
  own->log_scale = log(b->stats->scale[own->family[own->size - 1]]);
  own->weights = NEW_ZEROED(ctx, double, count);
  own->weights[count - 1] = 1;
  for (int i = count - 1; i >= 0; i--) {
    const double *row = factor + triangle_at(i, 0);
    double weight = own->weights[i] /= row[i];
    for (int j = 0; j < i; j++) {
      own->weights[j] -= weight * row[j];
    }
  }
  own->by_cell = NEW_ZEROED(ctx, double, s->cells.count);
  for (int cell = 0; cell < s->cells.count; cell++) {
    for (int i = 0; i < count; i++) {
      own->by_cell[cell] += own->weights[i] * cell_means(s, cell)[i];
    }
  }
  context_work(ctx, triangle_at(count, 0) + (int64_t)s->cells.count * count);
  if (s->cells.count < s->cells.possible &&
      (b->options.smooth > 0 || b->options.fills_empty_cells)) {
    own->additive =
        fit_additive(ctx, s, b->stats->shape->n_levels, own->by_cell);
  }
}

network new_network(context *ctx, const statistics *stats,
                    network_options options) {
  const layout *shape = stats->shape;
  network net = {.stats = stats,
                 .order = shape->order,
                 .nodes = NEW_ZEROED(ctx, node, shape->n_variables),
                 .singular = NONE};
  builder b = {stats, options, NEW_ZEROED(ctx, int, shape->n_variables),
               NEW_ZEROED(ctx, double, shape->n_variables)};
  for (int k = 0; k < shape->n_groups; k++) {
    summary s = stats->summaries[k];
    const group *run = &shape->groups[k];
    double *factor = NEW(ctx, double, triangle_at(s.n_continuous, 0));
    int singular = factor_covariance(ctx, &b, &s, factor);
    if (singular != NONE) {
      net.singular = s.members[s.n_discrete + singular];
      return net;
    }
    for (int size = run->size; size > run->size - run->n_own; size--) {
      node *own = &net.nodes[run->members[size - 1]];
      own->family = run->members;
      own->size = size;
      if (s.n_continuous > 0) {
        build_continuous(ctx, &b, &s, factor, own);
      } else {
        s = build_discrete(ctx, &b, &s, own);
      }
      tabulate_node(ctx, &b, own);
    }
    release(factor);
  }
  return net;
}
