#include "base/threads.h"

#ifdef _OPENMP
#include <omp.h>
#include <sys/types.h>
#include <unistd.h>

#include "base/int_list.h"

enum { LEAST_PARALLEL_WORK = 1 << 18 };

static pid_t loading_process;

void threads_initialise(void) {
  loading_process = getpid();
}

int threads_for(const context *ctx, double work) {
  if (work < LEAST_PARALLEL_WORK || getpid() != loading_process) {
    return 1;
  }
  return min_int(ctx->threads,
                 min_int(omp_get_num_procs(), omp_get_thread_limit()));
}

int thread_index(void) {
  return omp_get_thread_num();
}

#else

void threads_initialise(void) {}

int threads_for(const context *ctx, double work) {
  (void)ctx;
  (void)work;
  return 1;
}

int thread_index(void) {
  return 0;
}

#endif
