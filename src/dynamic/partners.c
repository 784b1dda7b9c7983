// The pairs that can be inserted, found by walking the forest.
//
// The edge vw can be inserted exactly when w is adjacent to the whole
// neighbourhood S of its component of G - N[v]. Walking away from v, such a
// component starts at each link whose separator lies in N(v), and its partners
// are the new vertices of the cliques that still hold all of S.
#include "dynamic/links.h"

static int count_chosen(context *ctx, const forest *f, int clique) {
  const int_list *members = members_of(f, clique);
  int count = 0;
  for (int i = 0; i < members->size; i++) {
    count += is_marked(&f->chosen, members->items[i]);
  }
  context_work(ctx, members->size);
  return count;
}

static int group_size(const partner_list *found, int group) {
  return found->start.items[group + 1] - found->start.items[group];
}

// A group whose separator is the clique's neighbours of v. Siblings often share
// one, so it is first compared with the group before.
static int open_group(context *ctx, forest *f, int clique) {
  partner_list *found = &f->partners;
  const int_list *members = members_of(f, clique);
  int begin = found->separators.size;
  for (int i = 0; i < members->size; i++) {
    if (is_marked(&f->chosen, members->items[i])) {
      forest_push(ctx, f, &found->separators, members->items[i]);
    }
  }
  int size = found->separators.size - begin;
  int previous = found->start.size - 2;
  if (previous >= 0 && size > 0 && group_size(found, previous) == size &&
      memcmp(found->separators.items + begin - size,
             found->separators.items + begin,
             (size_t)size * sizeof(int)) == 0) {
    found->separators.size = begin;
    return previous;
  }
  forest_push(ctx, f, &found->start, found->separators.size);
  return previous + 1;
}

// Reads the clique's new vertices, and stacks it with its group or NONE.
static void visit(context *ctx, forest *f, int clique, int group) {
  const int_list *members = members_of(f, clique);
  for (int i = 0; i < members->size; i++) {
    int w = members->items[i];
    if (mark_new(&f->seen, w) && group != NONE && !is_marked(&f->chosen, w)) {
      forest_push(ctx, f, &f->partners.partners, w);
      forest_push(ctx, f, &f->partners.group, group);
    }
  }
  forest_push(ctx, f, &f->stack, clique);
  forest_push(ctx, f, &f->stack, group);
}

static void cross_link(context *ctx, forest *f, int half, int v, int group) {
  int next = clique_across(f, half);
  int near_v = count_chosen(ctx, f, next);
  if (near_v == 0 && (group == NONE || group_size(&f->partners, group) > 0)) {
    return; // no separator further on can lie in N(v)
  }
  if (group == NONE || near_v < group_size(&f->partners, group)) {
    bool starts_component =
        near_v == f->halves[half].shared && !clique_holds(f, next, v);
    group = starts_component ? open_group(ctx, f, next) : NONE;
  }
  visit(ctx, f, next, group);
}

// The clique that holds u and is nearest to those that hold v.
static int nearest_clique(context *ctx, forest *f, int u, int v) {
  return find_path(ctx, f, u, v) == APART ? f->home[u]
                                          : f->path.cliques.items[0];
}

const partner_list *forest_partners(context *ctx, forest *f, int v,
                                    int through) {
  partner_list *found = &f->partners;
  found->partners.size = found->group.size = 0;
  found->start.size = found->separators.size = 0;
  forest_push(ctx, f, &found->start, 0);
  list_grow(ctx, f->owner, &found->separators, 0);
  const int_list *neighbours = forest_neighbours(ctx, f, v);
  mark_only(&f->chosen, neighbours->items, neighbours->size);
  int first = through == NONE ? f->home[v] : nearest_clique(ctx, f, through, v);
  clear_marks(&f->seen);
  mark_only(&f->seen_cliques, &first, 1);
  f->stack.size = 0;
  visit(ctx, f, first,
        clique_holds(f, first, v) ? NONE : open_group(ctx, f, first));
  while (f->stack.size > 0) {
    int group = f->stack.items[--f->stack.size];
    int clique = f->stack.items[--f->stack.size];
    FOR_EACH_HALF(f, clique, half) {
      int next = clique_across(f, half);
      if (mark_new(&f->seen_cliques, next) &&
          (through == NONE || clique_holds(f, next, through))) {
        cross_link(ctx, f, half, v, group);
      }
    }
  }
  return found;
}

const int_list *forest_side(context *ctx, forest *f, int u, int v) {
  const int_list *common = forest_can_insert(ctx, f, u, v);
  int first = common->size == 0 ? f->home[u] : f->path.cliques.items[0];
  mark_only(&f->chosen, common->items, common->size);
  mark_only(&f->seen, common->items, common->size);
  mark_only(&f->seen_cliques, &first, 1);
  f->vertices.size = f->stack.size = 0;
  forest_push(ctx, f, &f->stack, first);
  while (f->stack.size > 0) {
    int clique = f->stack.items[--f->stack.size];
    const int_list *members = members_of(f, clique);
    for (int i = 0; i < members->size; i++) {
      if (mark_new(&f->seen, members->items[i])) {
        forest_push(ctx, f, &f->vertices, members->items[i]);
      }
    }
    FOR_EACH_HALF(f, clique, half) {
      int next = clique_across(f, half);
      if (f->halves[half].shared > common->size &&
          mark_new(&f->seen_cliques, next) &&
          count_chosen(ctx, f, next) == common->size) {
        forest_push(ctx, f, &f->stack, next);
      }
    }
  }
  return &f->vertices;
}
