// The embedding's own inverse Hessian M is known: it takes R to the sum of
// W R W over the cliques, less that over the separators, where W is the inverse
// of the covariance there (Lauritzen, 1996). The step is M (R + X), with X on
// the fill edges such that the step is zero on them. Two fill edges meet in
// that system only if they share a clique, so it has the same tree.
#include "fit/fill_system.h"

#include <math.h>
#include <string.h>

#include "base/cholesky.h"
#include "base/threads.h"
#include "data/summary.h"

static const double MOST_ENTRIES = 5e7;

static int count_fill(const double *number, int size) {
  int count = 0;
  for (int64_t at = 0; at < triangle_at(size, 0); at++) {
    count += number[at] != NONE;
  }
  return count;
}

fill_system new_fill_system(context *ctx, const fronts *places,
                            const int64_t *taken, int count) {
  const clique_tree *tree = &places->tree;
  fill_system system = {places, NEW_ZEROED(ctx, double, fronts_size(places)),
                        0};
  for (int e = 0; e < count; e++) {
    system.number[taken[e]] = NONE;
  }
  int next = 0;
  for (int k = 0; k < tree->n_cliques; k++) {
    for (int64_t at =
             places->start[k] + triangle_at(tree->separator_size[k], 0);
         at < places->start[k + 1]; at++) {
      system.number[at] = system.number[at] == NONE ? NONE : next++;
    }
  }
  copy_to_separators(places, system.number);
  double n_entries = 0;
  for (int k = 0; k < tree->n_cliques; k++) {
    const double *number = system.number + places->start[k];
    double all = count_fill(number, clique_size(tree, k));
    double shared = count_fill(number, tree->separator_size[k]);
    n_entries += all * all / 2;
    system.work += (pow(all, 3) - pow(shared, 3)) / 6 + 4 * all * all +
                   6 * pow(clique_size(tree, k), 3);
  }
  system.work = n_entries > MOST_ENTRIES ? (double)INFINITY : system.work;
  return system;
}

// A clique's separator is its first rows, and so has its first fill edges.
static clique_tree tree_of_fill(context *ctx, const fill_system *system) {
  const fronts *places = system->places;
  clique_tree tree = places->tree;
  tree.n_vertices = 0;
  tree.separator_size = NEW(ctx, int, tree.n_cliques);
  tree.start = NEW_ZEROED(ctx, int64_t, tree.n_cliques + 1);
  int_list members = list_with_room(ctx, 16);
  for (int k = 0; k < tree.n_cliques; k++) {
    for (int64_t at = places->start[k]; at < places->start[k + 1]; at++) {
      if (system->number[at] != NONE) {
        list_push(ctx, &members, (int)system->number[at]);
      }
    }
    tree.start[k + 1] = members.size;
    tree.separator_size[k] = count_fill(system->number + places->start[k],
                                        places->tree.separator_size[k]);
    tree.n_vertices += clique_size(&tree, k) - tree.separator_size[k];
  }
  tree.members = members.items;
  return tree;
}

static double *as_square(context *ctx, const double *packed, int64_t size) {
  double *square = NEW(ctx, double, size *size);
  for (int64_t i = 0; i < size; i++) {
    for (int64_t j = 0; j <= i; j++) {
      square[i * size + j] = square[j * size + i] = *packed++;
    }
  }
  return square;
}

// A clique or a separator, whose term in M has that sign.
typedef struct {
  int size;
  double sign;
  const double *inverse; // W, as a square
} term;

// Two for each clique; null if a block is singular.
static term *invert_blocks(context *ctx, const fronts *places,
                           const double *covariance) {
  const clique_tree *tree = &places->tree;
  term *terms = NEW(ctx, term, 2 * (int64_t)tree->n_cliques);
  lower_triangle part = {
      NEW(ctx, double, triangle_at(clique_tree_width(tree) + 1, 0)), PACKED};
  for (int t = 0; t < 2 * tree->n_cliques; t++) {
    int size = t % 2 ? tree->separator_size[t / 2] : clique_size(tree, t / 2);
    memcpy(part.entries, covariance + places->start[t / 2],
           (size_t)triangle_at(size, 0) * sizeof(double));
    if (cholesky_factor(ctx, part, size, 0) != NONE) {
      return NULL;
    }
    cholesky_invert(ctx, part, size);
    terms[t] = (term){size, t % 2 ? -1 : 1, as_square(ctx, part.entries, size)};
  }
  return terms;
}

static double product_at(const double *a, const double *b, int size) {
  double sum = 0;
  VECTOR_SUM(sum)
  for (int i = 0; i < size; i++) {
    sum += a[i] * b[i];
  }
  return sum;
}

// M R, for an R whose separators are filled in.
static double *apply_terms(context *ctx, const fronts *places,
                           const term *terms, const double *matrix) {
  double *result = NEW_ZEROED(ctx, double, fronts_size(places));
  double *row = NEW(ctx, double, clique_tree_width(&places->tree) + 1);
  for (int t = 0; t < 2 * places->tree.n_cliques; t++) {
    int size = terms[t].size;
    double *change = as_square(ctx, matrix + places->start[t / 2], size);
    double *next = result + places->start[t / 2];
    for (int64_t i = 0; i < size; i++) {
      for (int64_t j = 0; j < size; j++) {
        row[j] =
            product_at(terms[t].inverse + i * size, change + j * size, size);
      }
      for (int64_t j = 0; j <= i; j++) {
        *next++ +=
            terms[t].sign * product_at(row, terms[t].inverse + j * size, size);
      }
      context_work(ctx, (int64_t)size * size);
    }
    release(change);
  }
  add_from_separators(places, result);
  return result;
}

// Adds a term's part of M among the fill edges to their front.
static void add_term(context *ctx, term own, const double *number,
                     double *front) {
  int_list ends = {0};
  for (int a = 0; a < own.size; a++) {
    for (int b = 0; b <= a; b++) {
      if (*number++ != NONE) {
        list_push_pair(ctx, &ends, a, b);
      }
    }
  }
  for (int i = 0; i < ends.size; i += 2) {
    const double *a = own.inverse + (int64_t)ends.items[i] * own.size;
    const double *b = own.inverse + (int64_t)ends.items[i + 1] * own.size;
    for (const int *c = ends.items; c <= ends.items + i; c += 2) {
      *front++ += own.sign * (a[c[0]] * b[c[1]] + a[c[1]] * b[c[0]]);
    }
    context_work(ctx, i);
  }
  list_release(&ends);
}

bool solve_fill_system(context *ctx, const fill_system *system,
                       const double *covariance, double *matrix) {
  const fronts *places = system->places;
  const term *terms = invert_blocks(ctx, places, covariance);
  if (terms == NULL) {
    return false;
  }
  fronts fill = new_fronts(ctx, tree_of_fill(ctx, system));
  double *factor = NEW_ZEROED(ctx, double, fronts_size(&fill));
  for (int t = 0; t < 2 * places->tree.n_cliques; t++) {
    add_term(ctx, terms[t], system->number + places->start[t / 2],
             factor + fill.start[t / 2]);
  }
  if (isnan(factor_fronts(ctx, &fill, factor))) {
    return false;
  }
  copy_to_separators(places, matrix);
  double *image = apply_terms(ctx, places, terms, matrix);
  copy_to_separators(places, image);
  double *x = NEW(ctx, double, fill.tree.n_vertices);
  for (int64_t at = 0; at < fronts_size(places); at++) {
    if (system->number[at] != NONE) {
      x[(int)system->number[at]] = -image[at];
    }
  }
  solve_fronts(&fill, factor, x);
  for (int64_t at = 0; at < fronts_size(places); at++) {
    if (system->number[at] != NONE) {
      matrix[at] = x[(int)system->number[at]];
    }
  }
  memcpy(matrix, apply_terms(ctx, places, terms, matrix),
         (size_t)fronts_size(places) * sizeof(double));
  return true;
}
