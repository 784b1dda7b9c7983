#include "base/tasks.h"

#include <setjmp.h>
#include <stdio.h>

#include "base/faults.h"
#include "base/int_list.h"
#include "base/threads.h"

// Each is the work of some tenths of a second on one thread.
static const double WORK_PER_BATCH = 1e8;
static const double LONGEST_TASK = 6e8;

typedef struct {
  context ctx;
  pool kept; // what its tasks have left in their `lasting` pools
  jmp_buf exit;
  const char *failure; // its kind, or null
  char message[256];
  int64_t work;
} worker;

static _Thread_local worker *this_worker;

static void leave_task(const char *kind, const char *message) {
  worker *self = this_worker;
  self->failure = kind;
  snprintf(self->message, sizeof self->message, "%s", message);
  longjmp(self->exit, 1);
}

static void carry_on(context *ctx) {
  (void)ctx;
}

static const host WORKER_HOST = {.fail = leave_task, .poll = carry_on};

static void run_on_worker(worker *self, const task_set *tasks, int task) {
  this_worker = self;
  context_open(&self->ctx, &WORKER_HOST, 1);
  if (setjmp(self->exit) == 0) {
    tasks->run(&self->ctx, tasks->data, task);
  }
  self->work += self->ctx.work;
  pool_move_newer(&self->ctx.lasting, 0, &self->kept);
  context_close(&self->ctx);
}

static void run_batch(context *ctx, const task_set *tasks, int first, int end,
                      int threads) {
  worker *workers = NEW_ZEROED(ctx, worker, threads);
  for (int i = 0; i < threads; i++) {
    pool_open(&workers[i].kept);
  }
  // Faults on demand are counted by one thread.
  bool is_test =
      fault_is_armed(FAULT_ALLOCATION) || fault_is_armed(FAULT_INTERRUPT);
  int team = is_test ? 1 : threads;
  PARALLEL_FOR(team)
  for (int task = first; task < end; task++) {
    worker *self = &workers[thread_index()];
    if (self->failure == NULL) {
      run_on_worker(self, tasks, task);
    }
  }
  for (int i = 0; i < threads; i++) {
    pool_move_newer(&workers[i].kept, 0, &ctx->lasting);
  }
  for (int i = 0; i < threads; i++) {
    if (workers[i].failure != NULL) {
      context_fail(ctx, workers[i].failure, "%s", workers[i].message);
    }
    ctx->work += workers[i].work; // turns that go by work ignore the threads
  }
  release(workers);
  context_poll(ctx);
}

void run_tasks(context *ctx, task_set tasks, int first, int end) {
  int most_threads = threads_for(ctx, WORK_PER_BATCH);
  while (first < end) {
    int count = 0;
    double work = 0;
    while (
        first + count < end &&
        (count % most_threads != 0 || work < WORK_PER_BATCH * most_threads) &&
        tasks.work(tasks.data, first + count) <= LONGEST_TASK) {
      work += tasks.work(tasks.data, first + count++);
    }
    int threads = min_int(count, threads_for(ctx, work));
    int batch_end = first + max_int(count, 1);
    if (threads > 1) {
      run_batch(ctx, &tasks, first, batch_end, threads);
    }
    for (int task = first; threads <= 1 && task < batch_end; task++) {
      scope scratch = scope_open(ctx);
      tasks.run(ctx, tasks.data, task);
      scope_close(ctx, scratch);
    }
    first = batch_end;
  }
}
