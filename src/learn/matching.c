#include "learn/matching.h"

#include "base/cholesky.h"
#include "data/summary.h"

moment_average new_moment_average(context *ctx, const dataset *data,
                                  const int_list *drawn) {
  enum { MOST_VARIABLES = 300, LEAST_ROWS_EACH = 4 };
  int q = data->n_continuous;
  moment_average average = {.members = list_with_room(ctx, q),
                            .n_fixed = q - drawn->size};
  if (q > MOST_VARIABLES || data->n_rows < LEAST_ROWS_EACH * q) {
    return average;
  }
  for (int v = 0; v < data->n_variables; v++) {
    if (is_continuous(data, v) &&
        !sorted_contains(drawn->items, drawn->size, v)) {
      list_push(ctx, &average.members, v);
    }
  }
  list_append_from(ctx, &ctx->memory, &average.members, drawn, 0);
  average.sum = NEW_ZEROED(ctx, double, triangle_at(q, 0));
  average.last = NEW(ctx, double, triangle_at(q, 0));
  return average;
}

void add_to_average(context *ctx, moment_average *average,
                    const dataset *data) {
  const int_list *members = &average->members;
  if (members->size == 0) {
    return;
  }
  scope scratch = scope_open(ctx);
  moments found = find_moments(ctx, data);
  for (int i = 0; i < members->size; i++) {
    for (int j = 0; j <= i; j++) {
      average->sum[triangle_at(i, j)] += average->last[triangle_at(i, j)] =
          correlation_of(data, &found, members->items[i], members->items[j]);
    }
  }
  average->count++;
  scope_close(ctx, scratch);
}

// Each row is whitened by the last factor, and coloured by the average one.
void match_average(context *ctx, moment_average *average, const dataset *data,
                   double *values) {
  int q = average->members.size;
  lower_triangle wanted = {average->sum, PACKED};
  lower_triangle last = {average->last, PACKED};
  for (int64_t i = 0; i < triangle_at(q, 0); i++) {
    average->sum[i] /= average->count;
  }
  const double least_variance = 1e-6;
  if (q == 0 || cholesky_factor(ctx, wanted, q, least_variance) != NONE ||
      cholesky_factor(ctx, last, q, least_variance) != NONE) {
    return;
  }
  double *scores = NEW(ctx, double, q);
  for (int row = 0; row < data->n_rows; row++) {
    for (int i = 0; i < q; i++) {
      scores[i] = values_of(data, average->members.items[i])[row];
    }
    cholesky_forward(last, q, scores);
    for (int i = average->n_fixed; i < q; i++) {
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        sum += triangle_row(wanted, i)[j] * scores[j];
      }
      values[(int64_t)data->column[average->members.items[i]] * data->n_rows +
             row] = sum;
    }
    context_work(ctx, (int64_t)q * q);
  }
}
