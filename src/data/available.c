#include "data/available.h"

#include "data/distinct.h"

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

dataset *available_cases(context *ctx, const dataset *data,
                         const int_list *variables) {
  int_list rows = rows_with_all(ctx, data, variables);
  double *weights = data->weights == NULL ? NULL : NEW(ctx, double, rows.size);
  for (int i = 0; weights != NULL && i < rows.size; i++) {
    weights[i] = data->weights[rows.items[i]];
  }
  return take_rows(ctx, view_variables(ctx, data, variables), &rows, weights);
}

// A column's missing values are few, so the pairs of them are what is counted.
double *shares_together(context *ctx, const dataset *data) {
  int64_t p = data->n_variables;
  double *shares = NEW_ZEROED(ctx, double, p *p);
  int_list missing = list_with_room(ctx, data->n_variables);
  double lightest = INFINITY;
  for (int row = 0; row < data->n_rows; row++) {
    double share = weight_of(data, row) / data->total;
    lightest = fmin(lightest, share);
    missing.size = 0;
    for (int v = 0; v < p; v++) {
      if (is_missing_at(data, v, row)) {
        list_push(ctx, &missing, v);
        for (int i = 0; i < missing.size; i++) {
          shares[v * p + missing.items[i]] += share;
        }
      }
    }
    context_work(ctx, p + (int64_t)missing.size * missing.size);
  }
  for (int64_t v = p - 1; v >= 0; v--) {
    for (int64_t u = 0; u <= v; u++) {
      double share =
          1 - shares[u * p + u] - shares[v * p + v] + shares[v * p + u];
      shares[v * p + u] = shares[u * p + v] = share < lightest / 2 ? 0 : share;
    }
    context_work(ctx, v);
  }
  list_release(&missing);
  return shares;
}

void fill_codes_at_random(const dataset *data, int *codes,
                          random_stream *random) {
  int n = data->n_rows;
  for (int j = 0; j < data->n_discrete; j++, codes += n) {
    for (int row = 0; row < n; row++) {
      int first = codes[row] < 0 ? random_below(random, n) : 0;
      for (int64_t i = 0; codes[row] < 0; i++) {
        codes[row] = i < n ? codes[(first + i) % n] : 1;
      }
    }
  }
}
