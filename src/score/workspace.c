// The scratch space that scoring needs.
#include "score/scorer_state.h"

static void make_room(context *ctx, workspace *space, int size) {
  space->matrix = RESIZE(ctx, double, space->matrix, (int64_t)size *(size + 2));
  space->room = size;
}

workspace new_workspace(context *ctx, const dataset *data, int room) {
  workspace space = {.variables = list_with_room(ctx, data->n_variables)};
  make_room(ctx, &space, room);
  if (data->n_discrete > 0) {
    int64_t levels = most_levels(data);
    space.by_separator = new_cells(ctx, data);
    space.by_end = new_cells(ctx, data);
    space.shared = new_cells(ctx, data);
    space.masks[0] = new_counting_matrix(ctx, MOST_MASKS, data->n_rows);
    space.masks[1] = new_counting_matrix(ctx, MOST_MASKS, data->n_rows);
    space.tally = NEW_ZEROED(ctx, double, 2 * levels);
    space.levels_met = NEW(ctx, int, 2 * levels);
    space.line_totals = NEW(ctx, line_total, 2 * levels);
  }
  return space;
}

workspace *reserve_workspace(context *ctx, scorer *s, int size) {
  if (size > s->workspaces->room) {
    make_room(ctx, s->workspaces, size);
  }
  return s->workspaces;
}
