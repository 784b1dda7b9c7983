#include "learn/completion.h"

#include "base/random.h"
#include "data/cells.h"
#include "infer/rows.h"
#include "model/distribution.h"

// Draws are stacked up to about this many values, but at least so many times.
// Where they would fall into few cells, up to so many are listed instead.
enum { STACKED_VALUES = 100000, LEAST_COPIES = 3, MOST_LISTED = 1024 };

typedef struct {
  engine *e;
  summary whole;
  double copies_per_weight;
  bool has_few_cells;
  random_stream random;
  double *chance;     // by level
  double *covariance; // of the plan's hidden values: a packed triangle
  double *column;     // by variable
  int *strata;        // by hidden variable, then by copy
} completer;

// The fewer pairs of values are observed, the more draws it takes to keep their
// noise below the evidence.
static double copies_per_weight(context *ctx, const dataset *data) {
  double n_missing = 0;
  double incomplete = 0;
  for (int row = 0; row < data->n_rows; row++) {
    int count = 0;
    for (int v = 0; v < data->n_variables; v++) {
      count += is_missing_at(data, v, row);
    }
    n_missing += count * weight_of(data, row);
    incomplete += count > 0 ? weight_of(data, row) : 0;
    context_work(ctx, data->n_variables);
  }
  double seen = 1 - n_missing / data->total / data->n_variables;
  return fmin(4 / (seen * seen),
              STACKED_VALUES / incomplete / data->n_variables);
}

// The row at the codes in hand, with its hidden values at their means there.
static void add_completed_row(context *ctx, completer *c, double weight) {
  engine *e = c->e;
  for (int i = 0; i < e->hidden_continuous.size; i++) {
    int v = e->hidden_continuous.items[i];
    const span *over = e->steps[v].over;
    e->value[v] =
        e->steps[v].mean[cell_at(e, over->variables, over->size, e->code)];
  }
  add_to_summary(ctx, &c->whole, e->code, e->value, weight);
  context_work(ctx,
               c->whole.n_discrete + triangle_at(c->whole.n_continuous, 0));
}

static void list_completions(context *ctx, completer *c, int n_cells,
                             double weight) {
  engine *e = c->e;
  const int_list *hidden = &e->hidden_discrete;
  for (int cell = 0; cell < n_cells; cell++) {
    double probability = 1;
    for (int i = 0; i < hidden->size; i++) {
      const plan_step *step = &e->steps[hidden->items[i]];
      probability *=
          step->table[cell_at(e, step->own.variables, step->own.size, e->code)];
    }
    if (probability > 1e-9) {
      add_completed_row(ctx, c, weight * probability);
    }
    advance_cell(e->n_levels, hidden->items, hidden->size, e->code);
  }
}

// A Latin hypercube (McKay, Beckman and Conover, 1979) has less noise than
// independent draws.
static void draw_completions(context *ctx, completer *c, int copies,
                             double weight) {
  engine *e = c->e;
  const int_list *hidden = &e->hidden_discrete;
  c->strata = RESIZE(ctx, int, c->strata, (int64_t)hidden->size *copies);
  for (int i = 0; i < hidden->size; i++) {
    shuffle_sequence(&c->random, c->strata + (int64_t)i * copies, copies);
  }
  for (int copy = 0; copy < copies; copy++) {
    for (int i = 0; i < hidden->size; i++) {
      int v = hidden->items[i];
      double at =
          c->strata[(int64_t)i * copies + copy] + random_unit(&c->random);
      find_conditional(e, v, c->chance);
      e->code[v] = draw_position(c->chance, e->n_levels[v], at / copies);
    }
    add_completed_row(ctx, c, weight / copies);
  }
}

static void add_hidden_covariance(context *ctx, completer *c, double weight) {
  const int_list *hidden = &c->e->hidden_continuous;
  double *entry = c->covariance;
  for (int i = 0; i < hidden->size; i++) {
    int a = c->e->rows->column[hidden->items[i]];
    if (c->e->is_new_plan) {
      covariance_column(c->e, hidden->items[i], c->column);
      context_work(ctx, hidden->size);
    }
    for (int j = 0; j <= i; j++, entry++) {
      int b = c->e->rows->column[hidden->items[j]];
      *entry = c->e->is_new_plan ? c->column[hidden->items[j]] : *entry;
      c->whole.scatter[triangle_at(max_int(a, b), min_int(a, b))] +=
          weight * *entry;
    }
  }
}

// Returns the weight of each draw, or 0 if there were none.
static double add_completions(context *ctx, completer *c, double weight) {
  const int_list *hidden = &c->e->hidden_discrete;
  double n_cells = 1;
  for (int i = 0; i < hidden->size; i++) {
    n_cells *= c->e->n_levels[hidden->items[i]];
  }
  double copies = fmax(round(c->copies_per_weight * weight), LEAST_COPIES);
  add_hidden_covariance(ctx, c, weight);
  if (n_cells <= copies + 1 || (c->has_few_cells && n_cells <= MOST_LISTED)) {
    list_completions(ctx, c, (int)n_cells, weight);
    return 0;
  }
  draw_completions(ctx, c, (int)copies, weight);
  return weight / copies;
}

completion complete_data(context *ctx, const dataset *data,
                         const statistics *stats) {
  int p = data->n_variables;
  completion filled = {.data = without_rows(ctx, data)};
  scope scratch = scope_open(ctx);
  inference_goal goal = wanting_all(ctx, p);
  completer c = {
      .whole = new_summary(ctx, data->levels, members_by_kind(ctx, data), p),
      .copies_per_weight = copies_per_weight(ctx, data)};
  c.e = new_engine(ctx, network_of(ctx, stats, (network_options){0}), data,
                   group_rows(ctx, data, goal), goal);
  c.has_few_cells = c.whole.cells.possible <= 4.0 * data->n_rows + MOST_LISTED;
  c.chance = NEW(ctx, double, most_levels(data));
  c.covariance = NEW(ctx, double, triangle_at(data->n_continuous, 0));
  c.column = NEW(ctx, double, p);
  c.strata = NEW(ctx, int, 0);
  double incomplete = 0;
  while (next_row(ctx, c.e)) {
    if (collect(ctx, c.e) == -INFINITY) {
      context_fail(ctx, "damaged",
                   "The model rules out one of its own rows. Fit it again.");
    }
    double weight = weight_of(data, c.e->row);
    filled.noise += weight * add_completions(ctx, &c, weight);
    incomplete += c.e->open_groups.size > 0 ? weight : 0;
  }
  filled.noise /= fmax(incomplete, 1e-300);
  write_cells(ctx, &c.whole, &filled.data);
  scope_close(ctx, scratch);
  return filled;
}

void release_completion(completion *filled) {
  release((void *)filled->data.codes);
  release((void *)filled->data.values);
  release((void *)filled->data.weights);
  release((void *)filled->data.covariance);
  *filled = (completion){0};
}
