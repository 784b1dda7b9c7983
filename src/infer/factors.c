#include "infer/factors.h"

#include <math.h>

#include "base/threads.h"

int spread_keys(const int *n_levels, const int *variables, int size,
                const uint64_t *stride, uint64_t base, uint64_t *keys) {
  keys[0] = base;
  int filled = 1;
  for (int j = 0; j < size; j++) {
    int end = filled * n_levels[variables[j]];
    for (int cell = filled; cell < end; cell++) {
      keys[cell] = keys[cell - filled] + stride[j];
    }
    filled = end;
  }
  return filled;
}

void find_strides(const int *n_levels, const span *s, const int *part, int size,
                  uint64_t *stride) {
  uint64_t next = 1;
  for (int j = 0, i = 0; j < s->size; j++) {
    stride[j] = 0;
    if (i < size && s->variables[j] == part[i]) {
      stride[j] = next;
      next *= (uint64_t)n_levels[part[i++]];
    }
  }
}

projection project(const int *n_levels, const span *s, const uint64_t *stride,
                   uint64_t *keys) {
  projection onto = {.length = 1,
                     .is_constant = s->size > 0 && stride[0] == 0,
                     .starts = keys};
  int first = 0;
  while (first < s->size &&
         stride[first] == (onto.is_constant ? 0 : (uint64_t)onto.length)) {
    onto.length *= n_levels[s->variables[first++]];
  }
  onto.n_runs = spread_keys(n_levels, s->variables + first, s->size - first,
                            stride + first, 0, keys);
  return onto;
}

// Runs `statement` on `cell` and `other`, for each cell of a run.
#define FOR_RUNS(length, step, statement)                                      \
  for (int run = 0; run < onto.n_runs; run++, table += (length)) {             \
    uint64_t start = onto.starts[run];                                         \
    VECTOR_FOR                                                                 \
    for (int cell = 0; cell < (length); cell++) {                              \
      uint64_t other = start + (uint64_t)(cell * (step));                      \
      statement;                                                               \
    }                                                                          \
  }

// A short run costs more to set up than to do, unless its length is a constant.
#define FOR_RUNS_OF_ANY_LENGTH(step, statement)                                \
  switch (onto.length) {                                                       \
  case 2:                                                                      \
    FOR_RUNS(2, step, statement) break;                                        \
  case 3:                                                                      \
    FOR_RUNS(3, step, statement) break;                                        \
  case 4:                                                                      \
    FOR_RUNS(4, step, statement) break;                                        \
  default:                                                                     \
    FOR_RUNS(onto.length, step, statement)                                     \
  }

#define FOR_CELLS(statement)                                                   \
  if (onto.is_constant) {                                                      \
    FOR_RUNS_OF_ANY_LENGTH(0, statement)                                       \
  } else {                                                                     \
    FOR_RUNS_OF_ANY_LENGTH(1, statement)                                       \
  }

void add_part(double *restrict table, projection onto,
              const double *restrict part) {
  FOR_CELLS(table[cell] += part[other])
}

void multiply_by_part(double *restrict table, projection onto,
                      const double *restrict part) {
  FOR_CELLS(table[cell] *= part[other])
}

void copy_part(double *restrict table, projection onto,
               const double *restrict part) {
  FOR_CELLS(table[cell] = part[other])
}

// Separate sums do not wait for one another.
static inline double sum_of_run(const double *cells, int length) {
  double sums[4] = {0};
  int cell = 0;
  for (; cell + 4 <= length; cell += 4) {
    for (int i = 0; i < 4; i++) {
      sums[i] += cells[cell + i];
    }
  }
  for (; cell < length; cell++) {
    sums[0] += cells[cell];
  }
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

void sum_into_part(const double *restrict table, projection onto,
                   double *restrict part) {
  if (!onto.is_constant) {
    FOR_RUNS_OF_ANY_LENGTH(1, part[other] += table[cell])
    return;
  }
  for (int run = 0; run < onto.n_runs; run++, table += onto.length) {
    part[onto.starts[run]] += sum_of_run(table, onto.length);
  }
}

static void eliminate_logs(double *table, int64_t count, int n_levels,
                           double *message, bool maximises) {
  for (int cell = 0; cell < count; cell++, table++) {
    double largest = -INFINITY;
    for (int level = 0; level < n_levels; level++) {
      double term = table[level * count];
      largest = term > largest ? term : largest;
    }
    double sum = 0;
    for (int level = 0; level < n_levels; level++) {
      double term = table[level * count];
      sum += table[level * count] =
          term > -INFINITY ? (term == largest ? 1 : exp(term - largest)) : 0;
    }
    message[cell] = maximises ? largest : largest + log(sum);
    double scale = sum > 0 ? 1 / sum : 0;
    for (int level = 0; level < n_levels; level++) {
      table[level * count] *= scale;
    }
  }
}

void eliminate_last(arithmetic kind, double *restrict table, int count,
                    int n_levels, double *restrict message, bool conditions) {
  if (kind.in_logs) {
    eliminate_logs(table, count, n_levels, message, kind.maximises);
    return;
  }
  for (int cell = 0; cell < count; cell++) {
    message[cell] = table[cell];
  }
  for (int64_t level = 1; level < n_levels; level++) {
    const double *row = table + level * count;
    if (kind.maximises) {
      for (int cell = 0; cell < count; cell++) {
        message[cell] = row[cell] > message[cell] ? row[cell] : message[cell];
      }
    } else {
      VECTOR_FOR
      for (int cell = 0; cell < count; cell++) {
        message[cell] += row[cell];
      }
    }
  }
  for (int64_t cell = 0; conditions && cell < count; cell++) {
    double scale = message[cell] > 0 ? 1 / message[cell] : 0;
    for (int64_t level = 0; level < n_levels; level++) {
      table[level * count + cell] *= scale;
    }
  }
}
