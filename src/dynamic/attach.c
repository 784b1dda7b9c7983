// One step of algorithms IMT and IMS (Berry, Heggernes and Villanger, 2006,
// section 4): a new vertex and its edges.
#include "dynamic/links.h"
#include "dynamic/tables.h"

static bool are_all_marked(const marks *set, const int_list *vertices) {
  for (int i = 0; i < vertices->size; i++) {
    if (!is_marked(set, vertices->items[i])) {
      return false;
    }
  }
  return true;
}

// Walks start and end at homes, and a hub's would fall ever further behind the
// new vertices. So the clique where the last path ended becomes the home of its
// goal and, if it holds it, of the neighbour by which u came into the tree.
static void move_homes_along(forest *f, int first_neighbour) {
  int reached = last_item(&f->path.cliques);
  f->home[f->plan.v] = reached;
  if (clique_holds(f, reached, first_neighbour)) {
    f->home[first_neighbour] = reached;
  }
}

static bool shares_unchosen(const forest *f, int half) {
  const int_list *members = members_of(f, clique_across(f, half));
  for (int i = 0; i < members->size; i++) {
    if (!is_marked(&f->chosen, members->items[i]) &&
        clique_holds(f, clique_at(f, half), members->items[i])) {
      return true;
    }
  }
  return false;
}

// The last vertex was refused for a separator with an unwanted member. So would
// be all that it reaches without meeting u's neighbours or those required,
// which are struck off. Returns the work.
static int64_t strike_off_beyond(context *ctx, forest *f) {
  const int_list *required = &f->plan.required;
  mark_only(&f->chosen, required->items, required->size - 1);
  for (int i = 0; i < f->attached.size; i++) {
    mark(&f->chosen, f->attached.items[i]);
  }
  int64_t work = 0;
  f->stack.size = 0;
  forest_push(ctx, f, &f->stack, last_item(&f->path.cliques));
  mark_only(&f->seen_cliques, f->stack.items, 1);
  while (f->stack.size > 0) {
    int clique = f->stack.items[--f->stack.size];
    const int_list *members = members_of(f, clique);
    for (int i = 0; i < members->size; i++) {
      if (!is_marked(&f->chosen, members->items[i])) {
        unmark(&f->wanted, members->items[i]);
      }
    }
    FOR_EACH_HALF(f, clique, half) {
      int next = clique_across(f, half);
      work += members_of(f, next)->size;
      if (mark_new(&f->seen_cliques, next) && shares_unchosen(f, half)) {
        forest_push(ctx, f, &f->stack, next);
      }
    }
  }
  return work;
}

// f->wanted holds the wanted vertices that are not yet joined to u.
const int_list *forest_attach(context *ctx, forest *f, int u,
                              const int_list *wanted, repair_rule rule) {
  mark_only(&f->wanted, wanted->items, wanted->size);
  f->attached.size = 0;
  forest_expect_changes(f, wanted->size);
  // Striking off may read the whole forest, so the walks must first cost more.
  int64_t next_strike = ctx->work + 32 * (int64_t)f->n;
  for (int i = 0; i < wanted->size; i++) {
    if (!is_marked(&f->wanted, wanted->items[i])) {
      continue;
    }
    const int_list *required = forest_required(ctx, f, u, wanted->items[i]);
    if (f->plan.found != APART) {
      move_homes_along(f, wanted->items[0]);
    }
    if (rule == REPAIR_FILL || are_all_marked(&f->wanted, required)) {
      for (int j = 0; j < required->size; j++) {
        unmark(&f->wanted, required->items[j]);
        forest_push(ctx, f, &f->attached, required->items[j]);
      }
      forest_insert_required(ctx, f);
    } else if (rule == REPAIR_NONE) {
      forest_isolate(ctx, f, u);
      return NULL;
    } else if (ctx->work > next_strike) {
      next_strike = ctx->work + 32 * (f->n + strike_off_beyond(ctx, f));
    }
  }
  return &f->attached;
}
