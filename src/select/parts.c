#include "select/parts.h"

#include <math.h>

#include "score/subsets.h"
#include "search/fragment.h"
#include "triangulate/triangulate.h"

// Parts of a denser graph are too large to be solved, so are not looked for.
enum { MOST_MEAN_DEGREE = 128 };

// Returns false if there are too many.
static bool list_possible_edges(context *ctx, const current_model *m,
                                int_list *edges) {
  for (int u = 0; u < m->p; u++) {
    for (int v = 0; v < u; v++) {
      if (has_edge(m, u, v) || (!is_fixed(m, u, v) && m->max_clique > 1)) {
        list_push_pair(ctx, edges, u, v);
      }
    }
    context_work(ctx, u);
    if (edges->size > MOST_MEAN_DEGREE * m->p) {
      return false;
    }
  }
  return true;
}

// The pairs of a separator are possible edges, so fixed ones are kept.
static bool is_kept_clique(const current_model *m, const int *members,
                           int size) {
  for (int i = 0; i < size; i++) {
    for (int j = 0; j < i; j++) {
      if (members[i] != m->p && members[j] != m->p &&
          !is_fixed(m, members[i], members[j])) {
        return false;
      }
    }
  }
  return true;
}

// Atoms that meet in other pairs than kept ones are one part.
static void merge_atoms(context *ctx, const current_model *m,
                        const clique_tree *atoms, model_parts *parts) {
  int *next = new_filled(ctx, atoms->n_cliques, NONE);
  bool *is_first = NEW(ctx, bool, atoms->n_cliques);
  for (int k = 0; k < atoms->n_cliques; k++) {
    is_first[k] =
        is_kept_clique(m, clique_members(atoms, k), atoms->separator_size[k]);
    if (!is_first[k]) {
      next[k] = next[atoms->parent[k]];
      next[atoms->parent[k]] = k;
    }
  }
  for (int first = 0; first < atoms->n_cliques; first++) {
    if (!is_first[first]) {
      continue;
    }
    for (int k = first; k != NONE; k = next[k]) {
      for (int i = k == first ? 0 : atoms->separator_size[k];
           i < clique_size(atoms, k); i++) {
        if (clique_members(atoms, k)[i] != m->p) {
          list_push(ctx, &parts->members, clique_members(atoms, k)[i]);
        }
      }
    }
    list_push(ctx, &parts->start, parts->members.size);
  }
}

model_parts find_parts(context *ctx, const current_model *m) {
  model_parts parts = {.members = list_with_room(ctx, m->p)};
  list_push(ctx, &parts.start, 0);
  scope scratch = scope_open(ctx);
  int_list edges = {0};
  if (list_possible_edges(ctx, m, &edges)) {
    graph g = graph_with_hidden(ctx, m, view_pairs(&edges));
    clique_tree minimal =
        small_triangulation(ctx, &g, (triangulation_request){0});
    clique_tree atoms = atom_tree(ctx, &g, &minimal);
    merge_atoms(ctx, m, &atoms, &parts);
  } else {
    for (int v = 0; v < m->p; v++) {
      list_push(ctx, &parts.members, v);
    }
    list_push(ctx, &parts.start, m->p);
  }
  scope_close(ctx, scratch);
  parts.count = parts.start.size - 1;
  for (int k = 0; k < parts.count; k++) {
    parts.largest =
        max_int(parts.largest, parts.start.items[k + 1] - parts.start.items[k]);
  }
  return parts;
}

// Each variable is a group, in the order of the columns within each kind.
static void list_singly(const dataset *data, int_list variables,
                        vertex_groups *groups) {
  sort_ints(variables.items, variables.size);
  for (int kind = 0; kind < 2; kind++) {
    groups->n_discrete = groups->count;
    for (int i = 0; i < variables.size; i++) {
      if (is_continuous(data, variables.items[i]) == (kind == 1)) {
        groups->members[groups->count++] = variables.items[i];
        groups->start[groups->count] = groups->count;
      }
    }
  }
}

static bool has_kept_edge(const current_model *m, const int_list *variables) {
  for (int i = 0; i < variables->size; i++) {
    for (int j = 0; j < i; j++) {
      if (is_fixed(m, variables->items[i], variables->items[j]) &&
          has_edge(m, variables->items[i], variables->items[j])) {
        return true;
      }
    }
  }
  return false;
}

bool solve_parts(context *ctx, const model_parts *parts, int most,
                 current_model *m, const dataset *data, set_scorer *sets) {
  int members[MOST_GROUPS];
  double *costs = NEW(ctx, double, only_group(min_int(most, parts->largest)));
  for (int k = 0; k < parts->count; k++) {
    const int *start = parts->start.items + k;
    int_list variables = {.items = parts->members.items + start[0],
                          .size = start[1] - start[0]};
    if (variables.size < 2 || variables.size > most) {
      continue;
    }
    context_progress(ctx, "Scoring all cliques", 0, 0);
    fragment part = {.groups = {.members = members}, .costs = costs};
    list_singly(data, variables, &part.groups);
    double most_cells = has_kept_edge(m, &variables)
                            ? INFINITY
                            : most_useful_cells(sets, &variables);
    constrain_fragment(&part, m);
    subset_costs(ctx, sets, &part.groups, most_cells, costs);
    if (isinf(solve_fragment(ctx, &part, m))) {
      return false;
    }
    adopt_solution(&part, m);
  }
  return true;
}
