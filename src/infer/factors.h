// Tables over a few discrete variables, and the arithmetic between a table and
// one over some of its variables. Nothing here allocates.
#ifndef CHORDAL_INFER_FACTORS_H
#define CHORDAL_INFER_FACTORS_H

#include <stdbool.h>
#include <stdint.h>

// Variables, and the number of cells of their table, in which the first varies
// fastest. The limit on cells keeps them fewer than MOST_IN_SPAN.
enum { MOST_IN_SPAN = 32 };

typedef struct {
  int size;
  int n_cells;
  int variables[MOST_IN_SPAN];
} span;

// How the cells of a span lie in another table. They come in runs, each of
// which is one cell there, or as many cells in a row.
typedef struct {
  int n_runs;
  int length;
  bool is_constant;
  const uint64_t *starts;
} projection;

// Sets `keys` to `base` plus each cell's levels times `stride`, and counts
// them.
int spread_keys(const int *n_levels, const int *variables, int size,
                const uint64_t *stride, uint64_t base, uint64_t *keys);

// The strides of the variables of `s` in the table of `part`, a subsequence.
void find_strides(const int *n_levels, const span *s, const int *part, int size,
                  uint64_t *stride);

// `keys` must have room for the cells, and becomes the starts.
projection project(const int *n_levels, const span *s, const uint64_t *stride,
                   uint64_t *keys);

// Each does one thing to every cell of the span's `table`, with its cell of
// `part`: adds that, multiplies by it, copies it, or adds itself to it.
void add_part(double *table, projection onto, const double *part);
void multiply_by_part(double *table, projection onto, const double *part);
void copy_part(double *table, projection onto, const double *part);
void sum_into_part(const double *table, projection onto, double *part);

// Of several that are equal, the first.
static inline int position_of_largest(const double *numbers, int count) {
  int best = 0;
  for (int i = 1; i < count; i++) {
    best = numbers[i] > numbers[best] ? i : best;
  }
  return best;
}

// What a table's cells hold, and what eliminating a variable does to them.
typedef struct {
  bool in_logs;
  bool maximises; // where it would sum
} arithmetic;

// Eliminates the last variable of a table, into `count` cells of `message`.
// With `conditions`, the table becomes each cell's ratio to its message, and no
// logarithm.
void eliminate_last(arithmetic kind, double *table, int count, int n_levels,
                    double *message, bool conditions);

#endif
