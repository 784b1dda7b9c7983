// Every single move from one model, scored as a greedy search scores it.
#include "base/limits.h"
#include "select/search.h"
#include "select/selection.h"

// Of the table that the caller makes.
enum { COLUMNS_OF_MOVES = 7 };

selection list_moves(context *ctx, selection_request *request) {
  search *s = start_search(ctx, request);
  s->takes_losses = true;
  for (int v = 0; v < s->p; v++) {
    propose_at(ctx, s, &(int_list){.items = &v, .size = 1});
    while (s->moves.size > 0) {
      heap_entry entry = heap_pop(&s->moves);
      int ends[] = {move_from(entry), move_to(entry)};
      step move;
      if (can_step(ctx, s, ends[0], ends[1]) &&
          assess(ctx, s, ends[0], ends[1], &move)) {
        log_step(ctx, s, move);
      }
      // Its other end must not propose it again.
      set_pairs(&s->model.fixed,
                view_pairs(&(int_list){.items = ends, .size = 2}));
    }
    check_limit(ctx, LIMIT_TABLE_CELLS,
                COLUMNS_OF_MOVES * (double)s->result.n_steps);
    context_progress(ctx, "Scoring pairs", v, s->p);
  }
  return s->result;
}
