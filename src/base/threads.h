// The one place that decides how many threads a job gets.
#ifndef CHORDAL_BASE_THREADS_H
#define CHORDAL_BASE_THREADS_H

#include "base/context.h"

// Notes the process that loaded the library.
void threads_initialise(void);

// The value for a num_threads clause, given the job's units of work. It is 1
// for a small job, without OpenMP, and in a forked child, where OpenMP hangs.
int threads_for(const context *ctx, double work);

// The calling thread's number within its parallel region, from 0.
int thread_index(void);

#endif
