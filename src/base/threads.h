// The one place that decides how many threads a job gets.
#ifndef CHORDAL_BASE_THREADS_H
#define CHORDAL_BASE_THREADS_H

#include "base/context.h"

// Notes the process that loaded the library, and whether it was forked.
void threads_initialise(void);

// The most threads for a call whose user wants that many, or 0 for the default:
// two, or fewer by OMP_NUM_THREADS. OMP_THREAD_LIMIT caps either.
int threads_allowed(int wanted);

// The number of threads for a job, given the job's units of work. It is 1
// for a small job, without OpenMP, and in a forked child, where OpenMP hangs.
int threads_for(const context *ctx, double work);

// How many items of that cost to run between two checks for an interrupt.
static inline int items_per_batch(int64_t work_each) {
  const int64_t work_per_batch = 1 << 23;
  return (int)(work_per_batch / (work_each + 1)) + 1;
}

// Shares the loop that follows among that many threads.
#ifdef _OPENMP
#define PRAGMA(text) _Pragma(#text)
#define PARALLEL_FOR(threads)                                                  \
  (void)(threads);                                                             \
  PRAGMA(omp parallel for num_threads(threads) schedule(dynamic))
#else
#define PARALLEL_FOR(threads) (void)(threads);
#endif

// Lets one thread run the loop that follows on vectors. Its turns must not
// depend on one another, except by adding to `sum`.
#ifdef _OPENMP
#define VECTOR_FOR PRAGMA(omp simd)
// NOLINTNEXTLINE(bugprone-macro-parentheses): a clause takes a bare name
#define VECTOR_SUM(sum) PRAGMA(omp simd reduction(+ : sum))
#else
#define VECTOR_FOR
#define VECTOR_SUM(sum)
#endif

// The calling thread's number within its parallel region, from 0.
int thread_index(void);

#endif
