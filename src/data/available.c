#include "data/available.h"

bool is_complete_data(const dataset *data) {
  for (int v = 0; v < data->n_variables; v++) {
    for (int row = 0; row < data->n_rows; row++) {
      if (is_missing_at(data, v, row)) {
        return false;
      }
    }
  }
  return true;
}

static int_list rows_with_all(context *ctx, const dataset *data,
                              const int_list *variables) {
  int_list rows = {.items = new_sequence(ctx, data->n_rows),
                   .size = data->n_rows};
  for (int j = 0; j < variables->size; j++) {
    int v = variables->items[j];
    int count = 0;
    for (int i = 0; i < rows.size; i++) {
      int row = rows.items[i];
      rows.items[count] = row;
      count += !is_missing_at(data, v, row);
    }
    context_work(ctx, rows.size);
    rows.size = count;
  }
  return rows;
}

static double *pick_reals(const double *all, const int_list *rows,
                          double *picked) {
  for (int i = 0; i < rows->size; i++) {
    picked[i] = all[rows->items[i]];
  }
  return picked;
}

dataset *available_cases(context *ctx, const dataset *data,
                         const int_list *variables) {
  int_list rows = rows_with_all(ctx, data, variables);
  int64_t n = rows.size;
  int *levels = NEW(ctx, int, variables->size);
  int *column = NEW(ctx, int, variables->size);
  dataset *cases = NEW_ZEROED(ctx, dataset, 1);
  for (int j = 0; j < variables->size; j++) {
    levels[j] = data->levels[variables->items[j]];
    column[j] =
        levels[j] == CONTINUOUS ? cases->n_continuous++ : cases->n_discrete++;
  }
  int *codes = NEW(ctx, int, n * cases->n_discrete);
  double *values = NEW(ctx, double, n * cases->n_continuous);
  for (int j = 0; j < variables->size; j++) {
    int v = variables->items[j];
    if (is_continuous(data, v)) {
      pick_reals(values_of(data, v), &rows, values + column[j] * n);
    }
    for (int i = 0; !is_continuous(data, v) && i < n; i++) {
      codes[column[j] * n + i] = codes_of(data, v)[rows.items[i]];
    }
  }
  for (int i = 0; i < n; i++) {
    cases->total += weight_of(data, rows.items[i]);
  }
  if (data->weights != NULL) {
    cases->weights = pick_reals(data->weights, &rows, NEW(ctx, double, n));
  }
  cases->n_variables = variables->size;
  cases->n_rows = rows.size;
  cases->is_ranked = data->is_ranked;
  cases->levels = levels;
  cases->column = column;
  cases->codes = codes;
  cases->values = values;
  return cases;
}
