#include "learn/tableau.h"

#include <math.h>

#include "base/threads.h"

// A flip is not undone for so many steps, and a random number up to as many.
enum { TENURE = 6, MOST_PATIENCES = 10 };

void sweep(context *ctx, tableau *t, int k) {
  double *restrict column = t->column;
  for (int i = 0; i <= t->size; i++) {
    column[i] = *tableau_cell(t, i, k);
  }
  double pivot = column[k];
  double *restrict row = t->cells;
  for (int i = 0; i <= t->size; row += ++i) {
    double multiple = column[i] / pivot;
    VECTOR_FOR
    for (int j = 0; j <= i; j++) {
      row[j] -= multiple * column[j];
    }
  }
  for (int i = 0; i <= t->size; i++) {
    *tableau_cell(t, i, k) = i == k ? -1 / pivot : column[i] / fabs(pivot);
  }
  context_work(ctx, triangle_at(t->size, 0) / 2);
}

static double flip_change(double pivot, double slope, double penalty) {
  return (pivot > 0 ? penalty : -penalty) - slope * slope / pivot;
}

double change_of_one(const tableau *t, int k) {
  return flip_change(*tableau_cell(t, k, k), *tableau_cell(t, t->size, k),
                     t->penalty);
}

double change_of_two(const tableau *t, int j, int k) {
  double shared = *tableau_cell(t, j, k);
  double multiple = shared / *tableau_cell(t, j, j);
  return change_of_one(t, j) +
         flip_change(*tableau_cell(t, k, k) - multiple * shared,
                     *tableau_cell(t, t->size, k) -
                         multiple * *tableau_cell(t, t->size, j),
                     t->penalty);
}

void narrow_tableau(tableau *t, const int_list *kept) {
  double *next = t->cells;
  for (int i = 0; i <= kept->size; i++) {
    const double *row =
        tableau_cell(t, i < kept->size ? kept->items[i] : t->size, 0);
    for (int j = 0; j <= i; j++) {
      *next++ = row[j < kept->size ? kept->items[j] : t->size];
    }
  }
  t->size = kept->size;
}

tableau_walk walk_tableau(context *ctx, tableau *t, int patience,
                          random_stream *random) {
  int most = t->size + MOST_PATIENCES * patience;
  tableau_walk walk = {0, NEW(ctx, int, most), NEW(ctx, double, most)};
  int *free_from = NEW_ZEROED(ctx, int, t->size);
  int tenure = min_int(TENURE, t->size / 4 + 1);
  double loss = 0;
  double least = 0;
  for (int end = patience; walk.length < min_int(end, most);) {
    int best = NONE;
    double best_change = INFINITY;
    for (int k = 0; k < t->size; k++) {
      double change = change_of_one(t, k);
      if (change < best_change && isfinite(change) &&
          (free_from[k] <= walk.length || loss + change < least - 1e-6)) {
        best = k;
        best_change = change;
      }
    }
    if (best == NONE) {
      break;
    }
    sweep(ctx, t, best);
    loss += best_change;
    walk.flipped[walk.length] = best;
    walk.loss[walk.length++] = loss;
    free_from[best] = walk.length + tenure + random_below(random, 2 * tenure);
    if (loss < least - 1e-6) {
      least = loss;
      end = walk.length + patience;
    }
  }
  return walk;
}
