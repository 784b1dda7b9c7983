// A clique's residual is eliminated from its last member to its first. So row i
// of a front is a column of the factor, and what it updates is the rows before.
#include "fit/fronts.h"

#include <math.h>
#include <string.h>

#include "base/cholesky.h"
#include "base/threads.h"
#include "data/summary.h"

fronts new_fronts(context *ctx, clique_tree tree) {
  fronts f = {.tree = tree,
              .start = NEW_ZEROED(ctx, int64_t, tree.n_cliques + 1),
              .in_parent = NEW(ctx, int, tree.start[tree.n_cliques]),
              .home = NEW(ctx, int, tree.n_vertices),
              .position = NEW(ctx, int, tree.n_vertices)};
  for (int k = 0; k < tree.n_cliques; k++) {
    const int *members = clique_members(&tree, k);
    f.start[k + 1] = f.start[k] + triangle_at(clique_size(&tree, k), 0);
    for (int i = tree.separator_size[k]; i < clique_size(&tree, k); i++) {
      f.home[members[i]] = k;
      f.position[members[i]] = i;
    }
    for (int i = 0; i < tree.separator_size[k]; i++) {
      const int *above = clique_members(&tree, tree.parent[k]);
      int at =
          f.home[members[i]] == tree.parent[k] ? f.position[members[i]] : 0;
      while (above[at] != members[i]) {
        at++;
      }
      f.in_parent[tree.start[k] + i] = at;
    }
    context_work(ctx, f.start[k + 1] - f.start[k]);
  }
  return f;
}

static int64_t symmetric_at(int i, int j) {
  return i > j ? triangle_at(i, j) : triangle_at(j, i);
}

int64_t front_entry(const fronts *f, int u, int v) {
  int later = f->home[u] > f->home[v] ? u : v;
  int other = u + v - later;
  int k = f->home[later];
  int at = f->home[other] == k ? f->position[other] : 0;
  while (clique_members(&f->tree, k)[at] != other) {
    at++;
  }
  return f->start[k] + symmetric_at(f->position[later], at);
}

// Adds a clique's separator block to its parent, or copies it from there.
static void pass_separator(const fronts *f, int k, double *matrix,
                           bool is_upward) {
  const int *at = f->in_parent + f->tree.start[k];
  double *own = matrix + f->start[k];
  for (int i = 0; i < f->tree.separator_size[k]; i++) {
    double *parent = matrix + f->start[f->tree.parent[k]];
    for (int j = 0; j <= i; j++, own++) {
      double *shared = parent + symmetric_at(at[i], at[j]);
      if (is_upward) {
        *shared += *own;
      } else {
        *own = *shared;
      }
    }
  }
}

void copy_to_separators(const fronts *f, double *matrix) {
  for (int k = 0; k < f->tree.n_cliques; k++) {
    pass_separator(f, k, matrix, false);
  }
}

void add_from_separators(const fronts *f, double *matrix) {
  for (int k = f->tree.n_cliques - 1; k >= 0; k--) {
    pass_separator(f, k, matrix, true);
  }
}

// Takes a b' + b a' from the first `size` rows of a front.
static void subtract_products(double *restrict front, const double *a,
                              const double *b, int size) {
  for (int i = 0; i < size; front += ++i) {
    double a_i = a[i];
    double b_i = b[i];
    VECTOR_FOR
    for (int j = 0; j <= i; j++) {
      front[j] -= a_i * b[j] + b_i * a[j];
    }
  }
}

// Takes from `result` the product of x and the first `size` rows of a front.
static void subtract_image(const double *front, const double *x, int size,
                           double *restrict result) {
  for (int i = 0; i < size; front += ++i) {
    double x_i = x[i];
    double sum = front[i] * x_i;
    VECTOR_SUM(sum)
    for (int j = 0; j < i; j++) {
      sum += front[j] * x[j];
      result[j] -= front[j] * x_i;
    }
    result[i] -= sum;
  }
}

static double dot(const double *a, const double *b, int size) {
  double sum = 0;
  for (int i = 0; i < size; i++) {
    sum += a[i] * b[i];
  }
  return sum;
}

static double *new_row(context *ctx, const fronts *f) {
  return NEW(ctx, double, clique_tree_width(&f->tree) + 1);
}

double factor_fronts(context *ctx, const fronts *f, double *matrix) {
  double *half = new_row(ctx, f);
  double log_determinant = 0;
  for (int k = f->tree.n_cliques - 1; k >= 0 && !isnan(log_determinant); k--) {
    double *front = matrix + f->start[k];
    for (int i = clique_size(&f->tree, k) - 1; i >= f->tree.separator_size[k];
         i--) {
      double *row = front + triangle_at(i, 0);
      log_determinant += row[i] > 0 ? log(row[i]) : (double)NAN;
      for (int j = 0; j < i; j++) {
        half[j] = row[j] / 2;
        row[j] /= row[i];
      }
      subtract_products(front, half, row, i);
      context_work(ctx, triangle_at(i, i));
    }
    pass_separator(f, k, matrix, true);
  }
  release(half);
  return log_determinant;
}

void invert_fronts(context *ctx, const fronts *f, const double *factor,
                   double *inverse) {
  for (int k = 0; k < f->tree.n_cliques; k++) {
    pass_separator(f, k, inverse, false);
    double *front = inverse + f->start[k];
    for (int i = f->tree.separator_size[k]; i < clique_size(&f->tree, k); i++) {
      const double *column = factor + f->start[k] + triangle_at(i, 0);
      double *row = front + triangle_at(i, 0);
      memset(row, 0, (size_t)i * sizeof(double));
      subtract_image(front, column, i, row);
      row[i] = 1 / column[i] - dot(row, column, i);
      context_work(ctx, triangle_at(i, i));
    }
  }
}

// Each column of the factor is a regression on the members before it.
bool factor_from_inverse(context *ctx, const fronts *f, double *matrix) {
  copy_to_separators(f, matrix);
  for (int k = 0; k < f->tree.n_cliques; k++) {
    lower_triangle root = {matrix + f->start[k], PACKED};
    int size = clique_size(&f->tree, k);
    if (cholesky_factor(ctx, root, size, LEAST_VARIANCE) != NONE) {
      return false;
    }
    for (int i = size - 1; i >= f->tree.separator_size[k]; i--) {
      double *row = triangle_row(root, i);
      cholesky_backward(root, i, row);
      for (int j = 0; j < i; j++) {
        row[j] = -row[j];
      }
      row[i] = 1 / (row[i] * row[i]);
      context_work(ctx, triangle_at(i, i));
    }
  }
  return true;
}

static void differentiate_factor(context *ctx, const fronts *f,
                                 const double *factor, double *change,
                                 double *spare) {
  for (int k = f->tree.n_cliques - 1; k >= 0; k--) {
    double *front = change + f->start[k];
    for (int i = clique_size(&f->tree, k) - 1; i >= f->tree.separator_size[k];
         i--) {
      const double *column = factor + f->start[k] + triangle_at(i, 0);
      double *row = front + triangle_at(i, 0);
      for (int j = 0; j < i; j++) {
        spare[j] = row[j] - row[i] * column[j] / 2;
        row[j] = (row[j] - row[i] * column[j]) / column[i];
      }
      subtract_products(front, spare, column, i);
      context_work(ctx, triangle_at(i, i));
    }
    pass_separator(f, k, change, true);
  }
}

void differentiate_inverse(context *ctx, const fronts *f, const double *factor,
                           const double *inverse, double *change) {
  double *spare = new_row(ctx, f);
  differentiate_factor(ctx, f, factor, change, spare);
  for (int k = 0; k < f->tree.n_cliques; k++) {
    pass_separator(f, k, change, false);
    double *front = change + f->start[k];
    const double *known = inverse + f->start[k];
    for (int i = f->tree.separator_size[k]; i < clique_size(&f->tree, k); i++) {
      const double *column = factor + f->start[k] + triangle_at(i, 0);
      double *row = front + triangle_at(i, 0);
      memset(spare, 0, (size_t)i * sizeof(double));
      subtract_image(front, column, i, spare);
      subtract_image(known, row, i, spare);
      row[i] = -row[i] / (column[i] * column[i]) - dot(spare, column, i) -
               dot(known + triangle_at(i, 0), row, i);
      memcpy(row, spare, (size_t)i * sizeof(double));
      context_work(ctx, 2 * triangle_at(i, i));
    }
  }
  release(spare);
}

void solve_fronts(const fronts *f, const double *factor, double *x) {
  for (int k = f->tree.n_cliques - 1; k >= 0; k--) {
    const int *members = clique_members(&f->tree, k);
    for (int i = clique_size(&f->tree, k) - 1; i >= f->tree.separator_size[k];
         i--) {
      const double *column = factor + f->start[k] + triangle_at(i, 0);
      double own = x[members[i]];
      for (int j = 0; own != 0 && j < i; j++) {
        x[members[j]] -= column[j] * own;
      }
      x[members[i]] = own / column[i];
    }
  }
  for (int k = 0; k < f->tree.n_cliques; k++) {
    const int *members = clique_members(&f->tree, k);
    for (int i = f->tree.separator_size[k]; i < clique_size(&f->tree, k); i++) {
      const double *column = factor + f->start[k] + triangle_at(i, 0);
      double own = x[members[i]];
      for (int j = 0; j < i; j++) {
        own -= column[j] * x[members[j]];
      }
      x[members[i]] = own;
    }
  }
}

double *inverse_among(context *ctx, const fronts *f, const double *factor,
                      const int *vertices, int count) {
  int n = f->tree.n_vertices;
  double *result = NEW(ctx, double, (int64_t)count *count);
  double *x = NEW(ctx, double, n);
  for (int64_t i = 0; i < count; i++) {
    memset(x, 0, (size_t)n * sizeof(double));
    x[vertices[i]] = 1;
    solve_fronts(f, factor, x);
    for (int64_t j = 0; j <= i; j++) {
      result[i * count + j] = result[j * count + i] = x[vertices[j]];
    }
    context_work(ctx, fronts_size(f));
  }
  release(x);
  return result;
}
