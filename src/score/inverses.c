// Edges within a large Gaussian clique. One inverse scores them all, and when
// the clique is split, each half's inverse follows from it in quadratic time.
// That makes backward selection from the complete graph O(p^4), not O(p^5).
#include "score/scorer_state.h"

#include <R_ext/Lapack.h>

#include "base/random.h"

// Inverses are dropped, and computed again when needed, past this many cells.
static const int64_t MOST_INVERSE_CELLS = (int64_t)1 << 26;

static int find_inverse(const scorer *s, const int_list *clique) {
  uint64_t hash = set_hash(clique->items, clique->size);
  for (int i = 0; i < s->n_inverses; i++) {
    const clique_inverse *known = &s->inverses[i];
    if (known->hash == hash && known->members.size == clique->size &&
        memcmp(known->members.items, clique->items,
               (size_t)clique->size * sizeof(int)) == 0) {
      return i;
    }
  }
  return NONE;
}

// Takes the entry out of the cache, but does not free it.
static clique_inverse take_inverse(scorer *s, int index) {
  clique_inverse taken = s->inverses[index];
  s->inverses[index] = s->inverses[--s->n_inverses];
  s->inverse_cells -= (int64_t)taken.members.size * taken.members.size;
  return taken;
}

static void free_inverse(clique_inverse entry) {
  release(entry.members.items);
  release(entry.inverse);
}

// An entry for the clique less the vertex `without`, if that is not NONE.
static clique_inverse *add_inverse(context *ctx, scorer *s,
                                   const int_list *clique, int without) {
  int64_t size = clique->size - (without != NONE);
  while (s->n_inverses == s->data->n_variables ||
         (s->n_inverses > 0 &&
          s->inverse_cells + size * size > MOST_INVERSE_CELLS)) {
    free_inverse(take_inverse(s, 0));
  }
  clique_inverse entry = {0};
  list_append_from(ctx, &ctx->lasting, &entry.members, clique, 0);
  if (without != NONE) {
    sorted_erase(&entry.members, without);
  }
  entry.hash = set_hash(entry.members.items, entry.members.size);
  entry.inverse =
      pool_allocate(ctx, &ctx->lasting, size * size, sizeof(double), false);
  s->inverse_cells += size * size;
  s->inverses[s->n_inverses] = entry;
  return &s->inverses[s->n_inverses++];
}

// Only the lower triangle, by rows, is kept.
static double *entry_at(const clique_inverse *known, int i, int j) {
  return known->inverse + (int64_t)max_int(i, j) * known->members.size +
         min_int(i, j);
}

// A tuned LAPACK is several times faster on large matrices. Small ones stay
// clear of it, as threads may be scoring them.
static bool invert_in_place(context *ctx, double *matrix, int size) {
  enum { LEAST_FOR_LAPACK = 100 };
  if (size < LEAST_FOR_LAPACK) {
    lower_triangle rows = {matrix, size};
    bool is_regular = cholesky_factor(ctx, rows, size, 0) == NONE;
    if (is_regular) {
      cholesky_invert(ctx, rows, size);
    }
    return is_regular;
  }
  int info = 0;
  F77_CALL(dpotrf)("U", &size, matrix, &size, &info FCONE);
  if (info == 0) {
    F77_CALL(dpotri)("U", &size, matrix, &size, &info FCONE);
  }
  context_work(ctx, (int64_t)size * size * size);
  return info == 0;
}

static const clique_inverse *invert(context *ctx, scorer *s,
                                    const int_list *clique) {
  clique_inverse *known = add_inverse(ctx, s, clique, NONE);
  int size = clique->size;
  for (int i = 0; i < size; i++) {
    for (int j = 0; j <= i; j++) {
      *entry_at(known, i, j) = correlation_of(
          s->data, &s->continuous, clique->items[i], clique->items[j]);
    }
  }
  if (!invert_in_place(ctx, known->inverse, size)) {
    free_inverse(take_inverse(s, s->n_inverses - 1));
    return NULL;
  }
  return known;
}

bool score_by_inverse(context *ctx, scorer *s, int v, const int_list *clique,
                      const int_list *partners, evidence *found) {
  int index = find_inverse(s, clique);
  const clique_inverse *known =
      index == NONE ? invert(ctx, s, clique) : &s->inverses[index];
  if (known == NULL) {
    return false;
  }
  int i = lower_bound(clique->items, clique->size, v);
  for (int k = 0; k < partners->size; k++) {
    int j = lower_bound(clique->items, clique->size, partners->items[k]);
    double own = *entry_at(known, i, i);
    double other = *entry_at(known, j, j);
    double cross = *entry_at(known, i, j);
    double determinant = own * other - cross * cross;
    found[k] = gaussian_evidence(s, other / determinant, own / determinant,
                                 -cross / determinant, clique->size - 1);
  }
  return true;
}

// The inverse without one vertex is a Schur complement of the inverse with it.
static void add_inverse_without(context *ctx, scorer *s,
                                const clique_inverse *whole, int v) {
  int size = whole->members.size;
  int gone = lower_bound(whole->members.items, size, v);
  double *column = reserve_workspace(ctx, s, size)->matrix;
  for (int i = 0; i < size; i++) {
    column[i] = *entry_at(whole, i, gone);
  }
  clique_inverse *part = add_inverse(ctx, s, &whole->members, v);
  for (int i = 0; i < size; i++) {
    if (i == gone) {
      continue;
    }
    const double *from = entry_at(whole, i, 0);
    double *to = entry_at(part, i - (i > gone), 0);
    double factor = column[i] / column[gone];
    for (int j = 0; j < min_int(i + 1, gone); j++) {
      to[j] = from[j] - factor * column[j];
    }
    for (int j = gone + 1; j <= i; j++) {
      to[j - 1] = from[j] - factor * column[j];
    }
  }
  context_work(ctx, (int64_t)size * size);
}

void scorer_split_clique(context *ctx, scorer *s, const int_list *clique, int u,
                         int v) {
  int index = find_inverse(s, clique);
  if (index == NONE) {
    return;
  }
  clique_inverse whole = take_inverse(s, index);
  int gone[] = {u, v};
  for (int i = 0; i < 2; i++) {
    if (gone[i] != NONE && clique->size > LEAST_INVERTED_CLIQUE) {
      add_inverse_without(ctx, s, &whole, gone[i]);
    }
  }
  free_inverse(whole);
}
