// Variables that lie in the same cliques of a subtree can move as one group. So
// a fragment has few groups, however large its cliques are.
#include "search/subtrees.h"

#include <math.h>

#include "search/cutting.h"
#include "search/fragment.h"

enum { MOST_SOLVED_GROUPS = 10, MOST_VARIABLES = 256, REMEMBERED = 1 << 16 };

struct subtree_search {
  current_model *model;
  const set_costs *costs;
  random_stream *random;
  uint64_t *solved; // hashes of fragments that are known to be at their best
  double *union_costs;

  cutting cuts;
  int most_groups; // for a fragment of more variables than can be apart
  int variables[MOST_VARIABLES];
  int n_variables;
  int *group_of; // by variable; NONE outside the fragment
  int n_groups;
};

subtree_search *new_subtree_search(context *ctx, current_model *m,
                                   const set_costs *costs,
                                   random_stream *random) {
  subtree_search *s = NEW_ZEROED(ctx, subtree_search, 1);
  s->model = m;
  s->costs = costs;
  s->random = random;
  s->solved = NEW_ZEROED(ctx, uint64_t, REMEMBERED);
  s->union_costs = NEW(ctx, double, 1 << MOST_SOLVED_GROUPS);
  s->group_of = new_filled(ctx, m->p + 1, NONE);
  return s;
}

// Discrete, constant or continuous: no group mixes them.
enum { KINDS = 3 };
static int kind_of(const subtree_search *s, int v) {
  int levels = levels_of(s->costs, v);
  return levels == 0 ? 2 : levels == 1;
}

// Adds the clique, which splits the groups that it has only a part of, unless
// that would pass both limits.
static bool take_clique(void *search, const int *members, int size) {
  subtree_search *s = search;

  // New variables count as groups past the last, one for each kind.
  int inside[MOST_SOLVED_GROUPS + KINDS] = {0};
  int sizes[MOST_SOLVED_GROUPS + KINDS] = {0};
  int n_variables = s->n_variables;
  for (int i = 0; i < s->n_variables; i++) {
    sizes[s->group_of[s->variables[i]]]++;
  }
  for (int i = 0; i < size; i++) {
    int v = members[i];
    if (v != s->model->p) {
      bool is_new = s->group_of[v] == NONE;
      inside[is_new ? MOST_SOLVED_GROUPS + kind_of(s, v) : s->group_of[v]]++;
      n_variables += is_new;
    }
  }
  int target[MOST_SOLVED_GROUPS + KINDS];
  int n_groups = s->n_groups;
  for (int g = 0; g < MOST_SOLVED_GROUPS + KINDS; g++) {
    target[g] = inside[g] > 0 && inside[g] != sizes[g] ? n_groups++ : g;
  }
  if ((n_variables > MOST_SOLVED_GROUPS && n_groups > s->most_groups) ||
      n_variables > MOST_VARIABLES) {
    return false;
  }
  for (int i = 0; i < size; i++) {
    int v = members[i];
    if (v != s->model->p && s->group_of[v] == NONE) {
      s->variables[s->n_variables++] = v;
      s->group_of[v] = target[MOST_SOLVED_GROUPS + kind_of(s, v)];
    } else if (v != s->model->p) {
      s->group_of[v] = target[s->group_of[v]];
    }
  }
  s->n_groups = n_groups;
  return true;
}

// Frees random variables from their groups, while there is room for more.
static void split_groups(subtree_search *s) {
  int sizes[MOST_SOLVED_GROUPS] = {0};
  for (int i = 0; i < s->n_variables; i++) {
    sizes[s->group_of[s->variables[i]]]++;
  }
  while (s->n_groups < min_int(MOST_SOLVED_GROUPS, s->n_variables)) {
    int v = s->variables[random_below(s->random, s->n_variables)];
    if (sizes[s->group_of[v]] > 1) {
      sizes[s->group_of[v]]--;
      s->group_of[v] = s->n_groups++;
    }
  }
}

// Numbers the groups afresh, the continuous ones last.
static void list_groups(subtree_search *s, vertex_groups *groups) {

  int size = 0;
  for (int kind = 0; kind < 2; kind++) {
    groups->n_discrete = groups->count;
    for (int g = 0; g < s->n_groups; g++) {
      for (int i = 0; i < s->n_variables; i++) {
        int v = s->variables[i];
        if (s->group_of[v] == g &&
            (levels_of(s->costs, v) == 0) == (kind == 1)) {
          groups->members[size++] = v;
        }
      }
      if (size > groups->start[groups->count]) {
        groups->start[++groups->count] = size;
      }
    }
  }
  for (int g = 0; g < groups->count; g++) {
    for (int i = groups->start[g]; i < groups->start[g + 1]; i++) {
      s->group_of[groups->members[i]] = g;
    }
  }
}

// The groups that hold the first `count` members of clique k.
static group_set groups_at(const subtree_search *s, int k, int count) {
  group_set set = 0;
  for (int i = 0; i < count; i++) {
    int g = s->group_of[clique_members(&s->cuts.tree, k)[i]];
    set |= g == NONE ? 0 : only_group(g);
  }
  return set;
}

static void keep_boundary(const subtree_search *s, fragment *part) {
  for (int i = 0; i < s->cuts.boundary.size; i++) {
    int k = s->cuts.boundary.items[i];
    keep_clique(part, groups_at(s, k, s->cuts.tree.separator_size[k]));
  }
}

// It does not depend on how the groups are numbered.
static uint64_t hash_fragment(const subtree_search *s, const fragment *part) {
  uint64_t own[MOST_SOLVED_GROUPS];
  uint64_t hash = 0;
  for (int g = 0; g < part->groups.count; g++) {
    int_list members = members_of_groups(&part->groups, g, g + 1);
    own[g] = scramble(set_hash(members.items, members.size));
    hash += own[g];
    for (int h = 0; h < g; h++) {
      hash += (part->keep[g] & only_group(h)) ? scramble(own[g] + own[h]) : 0;
    }
  }
  for (int i = 0; i < s->cuts.cliques.size; i++) {
    hash += scramble(
        ~set_hash(clique_members(&s->cuts.tree, s->cuts.cliques.items[i]),
                  clique_size(&s->cuts.tree, s->cuts.cliques.items[i])));
  }
  return hash;
}

static double most_present_cells(const subtree_search *s) {
  double most = 0;
  for (int i = 0; i < s->cuts.cliques.size; i++) {
    int k = s->cuts.cliques.items[i];
    double n_cells = 1;
    for (int j = 0; j < clique_size(&s->cuts.tree, k); j++) {
      int v = clique_members(&s->cuts.tree, k)[j];
      n_cells *= v == s->model->p ? 1 : max_int(levels_of(s->costs, v), 1);
    }
    most = fmax(most, n_cells);
  }
  return most;
}

static double current_cost(const subtree_search *s) {
  double cost = 0;
  for (int i = 0; i < s->cuts.cliques.size; i++) {
    int k = s->cuts.cliques.items[i];
    cost += s->union_costs[groups_at(s, k, clique_size(&s->cuts.tree, k))];
    if (parent_within(&s->cuts, k) != NONE) {
      cost -= s->union_costs[groups_at(s, k, s->cuts.tree.separator_size[k])];
    }
  }
  return cost;
}

static double union_cost(const subtree_search *s, const vertex_groups *groups,
                         group_set chosen) {
  int members[MOST_VARIABLES];
  int size = 0;
  for (; chosen != 0; chosen &= chosen - 1) {
    int g = word_lowest(chosen);
    for (int i = groups->start[g]; i < groups->start[g + 1]; i++) {
      members[size++] = groups->members[i];
    }
  }
  sort_ints(members, size);
  return s->costs->of_set(s->costs->data, members, size);
}

// The costs of all subsets cannot see every linear relation within a group.
static bool is_regular(const subtree_search *s, const fragment *part) {
  bool regular = true;
  for (int g = 0; g < part->groups.count; g++) {
    group_set clique = part->parents[g] | only_group(g);
    regular &= clique < only_group(part->groups.n_discrete) ||
               isfinite(union_cost(s, &part->groups, clique));
  }
  return regular;
}

static void resolve_fragment(context *ctx, subtree_search *s) {
  int members[MOST_VARIABLES];
  fragment part = {.groups = {.members = members}, .costs = s->union_costs};
  split_groups(s);
  list_groups(s, &part.groups);
  keep_boundary(s, &part);
  uint64_t hash = hash_fragment(s, &part);
  if (s->solved[hash % REMEMBERED] == hash) {
    return;
  }
  constrain_fragment(&part, s->model);
  s->costs->of_unions(ctx, s->costs->data, &part.groups, most_present_cells(s),
                      part.costs);
  double best = solve_fragment(ctx, &part, s->model);
  double fall = current_cost(s) - best;
  if (isfinite(fall) && fall > LEAST_GAIN && is_regular(s, &part)) {
    adopt_solution(&part, s->model);
  } else {
    s->solved[hash % REMEMBERED] = hash;
  }
}

void resolve_subtrees(context *ctx, subtree_search *s) {
  scope scratch = scope_open(ctx);
  graph whole = model_graph(ctx, s->model);
  s->cuts = start_cutting(ctx, &whole, s->random);
  for (bool has_more = true; has_more;) {
    s->n_variables = s->n_groups = 0;
    s->most_groups =
        KINDS + random_below(s->random, MOST_SOLVED_GROUPS - KINDS + 1);
    has_more = cut_subtree(ctx, &s->cuts, take_clique, s);
    if (has_more && s->cuts.cliques.size > 1) {
      resolve_fragment(ctx, s);
    }
    for (int i = 0; i < s->n_variables; i++) {
      s->group_of[s->variables[i]] = NONE;
    }
  }
  scope_close(ctx, scratch);
}
