#include "search/fragment.h"

#include <math.h>

void keep_clique(fragment *part, group_set clique) {
  for (group_set left = clique; left != 0; left &= left - 1) {
    part->keep[word_lowest(left)] |= clique ^ (left & -left);
  }
}

static bool has_fixed_pair(const vertex_groups *groups, const current_model *m,
                           int g, int h) {
  for (int i = groups->start[g]; i < groups->start[g + 1]; i++) {
    for (int j = groups->start[h]; j < groups->start[h + 1]; j++) {
      if (is_fixed(m, groups->members[i], groups->members[j])) {
        return true;
      }
    }
  }
  return false;
}

static int first_member(const vertex_groups *groups, int g) {
  return groups->members[groups->start[g]];
}

static bool are_adjacent(const vertex_groups *groups, const current_model *m,
                         int g, int h) {
  return has_edge(m, first_member(groups, g), first_member(groups, h));
}

void constrain_fragment(fragment *part, const current_model *m) {
  const vertex_groups *groups = &part->groups;
  memset(part->costs, 0, only_group(groups->count) * sizeof(double));
  for (int g = 0; g < groups->count; g++) {
    for (int h = 0; h < g; h++) {
      if (!has_fixed_pair(groups, m, g, h)) {
        continue;
      }
      if (are_adjacent(groups, m, g, h)) {
        keep_clique(part, only_group(g) | only_group(h));
      } else {
        part->costs[only_group(g) | only_group(h)] = INFINITY;
      }
    }
  }
}

double solve_fragment(context *ctx, fragment *part, const current_model *m) {
  exact_problem problem = {.count = part->groups.count, .costs = part->costs};
  for (int g = 0; g < problem.count; g++) {
    if (bit_test(m->beside_hidden, first_member(&part->groups, g))) {
      problem.beside_hidden |= only_group(g);
    }
  }
  memcpy(problem.keep, part->keep, sizeof problem.keep);
  return solve_exactly(ctx, &problem, part->parents);
}

static void flip_between(const vertex_groups *groups, current_model *m, int g,
                         int h) {
  for (int i = groups->start[g]; i < groups->start[g + 1]; i++) {
    for (int j = groups->start[h]; j < groups->start[h + 1]; j++) {
      flip_edge(m, groups->members[i], groups->members[j]);
    }
  }
}

void adopt_solution(const fragment *part, current_model *m) {
  for (int g = 0; g < part->groups.count; g++) {
    for (int h = 0; h < g; h++) {
      bool is_wanted = (part->parents[g] & only_group(h)) != 0 ||
                       (part->parents[h] & only_group(g)) != 0;
      if (is_wanted != are_adjacent(&part->groups, m, g, h)) {
        flip_between(&part->groups, m, g, h);
      }
    }
  }
}
