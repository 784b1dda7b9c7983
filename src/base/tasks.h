// Independent tasks on threads, each with a context of its own, so that a task
// may allocate, report work and fail as any kernel does.
#ifndef CHORDAL_BASE_TASKS_H
#define CHORDAL_BASE_TASKS_H

#include "base/context.h"

typedef struct {
  // Whatever it allocates is freed when it returns, but for what is in the pool
  // `lasting`. It writes to memory of the caller's that no other task touches.
  void (*run)(context *ctx, void *data, int task);
  // Roughly the units of work that it will report.
  double (*work)(const void *data, int task);
  void *data;
} task_set;

// Runs the tasks from `first` up to `end`, in any order. Interrupts are
// answered between batches; a task too long for that runs alone, on `ctx`. A
// task's failure becomes the call's.
void run_tasks(context *ctx, task_set tasks, int first, int end);

#endif
