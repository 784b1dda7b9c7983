// Written by tools/generate.R; do not edit.
#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <Rinternals.h>

#include "base/threads.h"

SEXP chordal_any_missing_code(SEXP codes);
SEXP chordal_arm_faults(SEXP allocation, SEXP interrupt);
SEXP chordal_atoms(SEXP input);
SEXP chordal_avoiding_order(SEXP input, SEXP barred, SEXP most_tries);
SEXP chordal_best_steps(SEXP data, SEXP request, SEXP has_start);
SEXP chordal_bound_cheaply(SEXP connected_input, SEXP request, SEXP size);
SEXP chordal_can_flip(SEXP pointer, SEXP from, SEXP to, SEXP inserts,
                      SEXP limit);
SEXP chordal_canonical_signs(SEXP data);
SEXP chordal_check_bags(SEXP input, SEXP bags);
SEXP chordal_check_chordal(SEXP input);
SEXP chordal_check_rows(SEXP data);
SEXP chordal_check_statistics(SEXP data, SEXP stored);
SEXP chordal_check_tree(SEXP input, SEXP tree);
SEXP chordal_clique_estimates(SEXP model, SEXP cliques);
SEXP chordal_complete_correlation(SEXP shape, SEXP target);
SEXP chordal_complete_rows(SEXP whole, SEXP rows);
SEXP chordal_completed_data(SEXP data, SEXP stored);
SEXP chordal_component_shares(SEXP whole, SEXP rows);
SEXP chordal_copy_record(SEXP pointer);
SEXP chordal_count_table_cells(SEXP tree, SEXP states);
SEXP chordal_covered_edges(SEXP input, SEXP tree);
SEXP chordal_deep_copy(SEXP x);
SEXP chordal_describe_dynamic(SEXP pointer);
SEXP chordal_describe_values(SEXP values, SEXP n_rows, SEXP weights);
SEXP chordal_divide_safely(SEXP input, SEXP request, SEXP order);
SEXP chordal_draw_rows(SEXP whole, SEXP rows, SEXP times, SEXP seed);
SEXP chordal_drop_incrementally(SEXP input, SEXP order);
SEXP chordal_dynamic_edges(SEXP pointer);
SEXP chordal_edge_estimates(SEXP data, SEXP tree, SEXP options, SEXP order,
                            SEXP level);
SEXP chordal_edge_losses(SEXP model, SEXP edges, SEXP is_exact);
SEXP chordal_edge_sequence(SEXP n, SEXP ranked, SEXP max_steps);
SEXP chordal_edges_beyond_input(SEXP input, SEXP tree);
SEXP chordal_eliminate(SEXP input, SEXP order);
SEXP chordal_elimination_order(SEXP input, SEXP method);
SEXP chordal_encode_columns(SEXP data, SEXP n_rows, SEXP which, SEXP greater);
SEXP chordal_explain_rows(SEXP whole, SEXP rows);
SEXP chordal_factorise(SEXP states, SEXP scopes, SEXP tables, SEXP order);
SEXP chordal_family_tables(SEXP model, SEXP smoothing);
SEXP chordal_far_variables(SEXP data, SEXP units, SEXP rows, SEXP distance);
SEXP chordal_fill_edges_in(SEXP pointer, SEXP ends);
SEXP chordal_find_vertices(SEXP pointer, SEXP vertices);
SEXP chordal_first_occurrences(SEXP input);
SEXP chordal_fit_em(SEXP data, SEXP edges, SEXP start, SEXP rounds,
                    SEXP is_rough);
SEXP chordal_fit_gaussian(SEXP shape, SEXP data, SEXP em);
SEXP chordal_fit_loglinear(SEXP shape, SEXP data, SEXP em);
SEXP chordal_fit_members(SEXP data, SEXP problem, SEXP plans);
SEXP chordal_fit_tree(SEXP data, SEXP tree, SEXP options);
SEXP chordal_flip_edges(SEXP pointer, SEXP ends, SEXP inserts);
SEXP chordal_flippable_edges(SEXP pointer, SEXP vertex, SEXP inserts,
                             SEXP limit);
SEXP chordal_gaussian_edges(SEXP model);
SEXP chordal_generator_margins(SEXP model);
SEXP chordal_guess_format(SEXP bytes);
SEXP chordal_handle_for_record(SEXP record);
SEXP chordal_incomplete_steps(SEXP data, SEXP request, SEXP goal);
SEXP chordal_insert_vertex(SEXP pointer, SEXP name, SEXP neighbours,
                           SEXP repair);
SEXP chordal_insertable_edge(SEXP input, SEXP kept);
SEXP chordal_keep_heaviest(SEXP input, SEXP weights);
SEXP chordal_label_vertices(SEXP pointer, SEXP positions);
SEXP chordal_latent_scores(SEXP data, SEXP tied, SEXP options);
SEXP chordal_lay_out_rows(SEXP data, SEXP table, SEXP source, SEXP n_rows);
SEXP chordal_limits(void);
SEXP chordal_live_blocks(void);
SEXP chordal_live_tree(SEXP pointer);
SEXP chordal_log_densities(SEXP whole, SEXP rows, SEXP target);
SEXP chordal_make_nice(SEXP input, SEXP tree);
SEXP chordal_marginals(SEXP whole, SEXP rows, SEXP variables, SEXP grid);
SEXP chordal_maximal_cliques(SEXP input);
SEXP chordal_maximal_sets(SEXP sets, SEXP n);
SEXP chordal_merge_cliques(SEXP input, SEXP tree, SEXP cost);
SEXP chordal_missing_edge(SEXP input, SEXP wanted);
SEXP chordal_new_dynamic(SEXP input, SEXP origin);
SEXP chordal_normal_parameters(SEXP model, SEXP is_precision);
SEXP chordal_normalise_tables(SEXP tables, SEXP n_rows);
SEXP chordal_observed_moves(SEXP data, SEXP request, SEXP stored);
SEXP chordal_parse_bags(SEXP bytes);
SEXP chordal_parse_structure(SEXP bytes, SEXP format, SEXP with_tables);
SEXP chordal_path_steps(SEXP data, SEXP request, SEXP target);
SEXP chordal_pool_chains(SEXP records, SEXP names, SEXP n_with_edges);
SEXP chordal_predict(SEXP whole, SEXP rows, SEXP target, SEXP scores);
SEXP chordal_profile_columns(SEXP data, SEXP n_rows, SEXP which);
SEXP chordal_query(SEXP whole, SEXP rows, SEXP variables);
SEXP chordal_related_variables(SEXP data, SEXP variables);
SEXP chordal_relax(SEXP data, SEXP request);
SEXP chordal_removable_fill(SEXP input, SEXP tree);
SEXP chordal_remove_vertex(SEXP pointer, SEXP vertex);
SEXP chordal_required_vertices(SEXP pointer, SEXP ends);
SEXP chordal_residuals(SEXP model, SEXP rows);
SEXP chordal_sample_chains(SEXP data, SEXP request, SEXP starts);
SEXP chordal_sample_edges(SEXP clique_sizes, SEXP core, SEXP seed);
SEXP chordal_search_exactly(SEXP connected_input, SEXP request, SEXP bound);
SEXP chordal_select_steps(SEXP data, SEXP request);
SEXP chordal_shares_together(SEXP data);
SEXP chordal_single_moves(SEXP data, SEXP request);
SEXP chordal_solve_on_tree(SEXP input, SEXP tree, SEXP weights, SEXP is_clique);
SEXP chordal_source_examples(SEXP table, SEXP n_rows, SEXP variables,
                             SEXP data);
SEXP chordal_subtriangulate(SEXP input, SEXP settings);
SEXP chordal_subtriangulate_optimally(SEXP input, SEXP weights, SEXP limits);
SEXP chordal_suspect_pairs(SEXP n, SEXP values, SEXP fallback);
SEXP chordal_tabulate(SEXP data, SEXP edges);
SEXP chordal_thread_count(void);
SEXP chordal_transitions(SEXP data, SEXP request);
SEXP chordal_triangulate(SEXP input, SEXP method, SEXP order);
SEXP chordal_triangulate_optimally(SEXP input, SEXP request);
SEXP chordal_triangulate_small(SEXP input, SEXP request);
SEXP chordal_unpack_tree(SEXP input, SEXP tree);

// A cast by way of void (*)(void) is the one that compilers accept.
#define ROUTINE(name) ((DL_FUNC)(void (*)(void))(name))

static const R_CallMethodDef ROUTINES[] = {
    {"any_missing_code", ROUTINE(chordal_any_missing_code), 1},
    {"arm_faults", ROUTINE(chordal_arm_faults), 2},
    {"atoms", ROUTINE(chordal_atoms), 1},
    {"avoiding_order", ROUTINE(chordal_avoiding_order), 3},
    {"best_steps", ROUTINE(chordal_best_steps), 3},
    {"bound_cheaply", ROUTINE(chordal_bound_cheaply), 3},
    {"can_flip", ROUTINE(chordal_can_flip), 5},
    {"canonical_signs", ROUTINE(chordal_canonical_signs), 1},
    {"check_bags", ROUTINE(chordal_check_bags), 2},
    {"check_chordal", ROUTINE(chordal_check_chordal), 1},
    {"check_rows", ROUTINE(chordal_check_rows), 1},
    {"check_statistics", ROUTINE(chordal_check_statistics), 2},
    {"check_tree", ROUTINE(chordal_check_tree), 2},
    {"clique_estimates", ROUTINE(chordal_clique_estimates), 2},
    {"complete_correlation", ROUTINE(chordal_complete_correlation), 2},
    {"complete_rows", ROUTINE(chordal_complete_rows), 2},
    {"completed_data", ROUTINE(chordal_completed_data), 2},
    {"component_shares", ROUTINE(chordal_component_shares), 2},
    {"copy_record", ROUTINE(chordal_copy_record), 1},
    {"count_table_cells", ROUTINE(chordal_count_table_cells), 2},
    {"covered_edges", ROUTINE(chordal_covered_edges), 2},
    {"deep_copy", ROUTINE(chordal_deep_copy), 1},
    {"describe_dynamic", ROUTINE(chordal_describe_dynamic), 1},
    {"describe_values", ROUTINE(chordal_describe_values), 3},
    {"divide_safely", ROUTINE(chordal_divide_safely), 3},
    {"draw_rows", ROUTINE(chordal_draw_rows), 4},
    {"drop_incrementally", ROUTINE(chordal_drop_incrementally), 2},
    {"dynamic_edges", ROUTINE(chordal_dynamic_edges), 1},
    {"edge_estimates", ROUTINE(chordal_edge_estimates), 5},
    {"edge_losses", ROUTINE(chordal_edge_losses), 3},
    {"edge_sequence", ROUTINE(chordal_edge_sequence), 3},
    {"edges_beyond_input", ROUTINE(chordal_edges_beyond_input), 2},
    {"eliminate", ROUTINE(chordal_eliminate), 2},
    {"elimination_order", ROUTINE(chordal_elimination_order), 2},
    {"encode_columns", ROUTINE(chordal_encode_columns), 4},
    {"explain_rows", ROUTINE(chordal_explain_rows), 2},
    {"factorise", ROUTINE(chordal_factorise), 4},
    {"family_tables", ROUTINE(chordal_family_tables), 2},
    {"far_variables", ROUTINE(chordal_far_variables), 4},
    {"fill_edges_in", ROUTINE(chordal_fill_edges_in), 2},
    {"find_vertices", ROUTINE(chordal_find_vertices), 2},
    {"first_occurrences", ROUTINE(chordal_first_occurrences), 1},
    {"fit_em", ROUTINE(chordal_fit_em), 5},
    {"fit_gaussian", ROUTINE(chordal_fit_gaussian), 3},
    {"fit_loglinear", ROUTINE(chordal_fit_loglinear), 3},
    {"fit_members", ROUTINE(chordal_fit_members), 3},
    {"fit_tree", ROUTINE(chordal_fit_tree), 3},
    {"flip_edges", ROUTINE(chordal_flip_edges), 3},
    {"flippable_edges", ROUTINE(chordal_flippable_edges), 4},
    {"gaussian_edges", ROUTINE(chordal_gaussian_edges), 1},
    {"generator_margins", ROUTINE(chordal_generator_margins), 1},
    {"guess_format", ROUTINE(chordal_guess_format), 1},
    {"handle_for_record", ROUTINE(chordal_handle_for_record), 1},
    {"incomplete_steps", ROUTINE(chordal_incomplete_steps), 3},
    {"insert_vertex", ROUTINE(chordal_insert_vertex), 4},
    {"insertable_edge", ROUTINE(chordal_insertable_edge), 2},
    {"keep_heaviest", ROUTINE(chordal_keep_heaviest), 2},
    {"label_vertices", ROUTINE(chordal_label_vertices), 2},
    {"latent_scores", ROUTINE(chordal_latent_scores), 3},
    {"lay_out_rows", ROUTINE(chordal_lay_out_rows), 4},
    {"limits", ROUTINE(chordal_limits), 0},
    {"live_blocks", ROUTINE(chordal_live_blocks), 0},
    {"live_tree", ROUTINE(chordal_live_tree), 1},
    {"log_densities", ROUTINE(chordal_log_densities), 3},
    {"make_nice", ROUTINE(chordal_make_nice), 2},
    {"marginals", ROUTINE(chordal_marginals), 4},
    {"maximal_cliques", ROUTINE(chordal_maximal_cliques), 1},
    {"maximal_sets", ROUTINE(chordal_maximal_sets), 2},
    {"merge_cliques", ROUTINE(chordal_merge_cliques), 3},
    {"missing_edge", ROUTINE(chordal_missing_edge), 2},
    {"new_dynamic", ROUTINE(chordal_new_dynamic), 2},
    {"normal_parameters", ROUTINE(chordal_normal_parameters), 2},
    {"normalise_tables", ROUTINE(chordal_normalise_tables), 2},
    {"observed_moves", ROUTINE(chordal_observed_moves), 3},
    {"parse_bags", ROUTINE(chordal_parse_bags), 1},
    {"parse_structure", ROUTINE(chordal_parse_structure), 3},
    {"path_steps", ROUTINE(chordal_path_steps), 3},
    {"pool_chains", ROUTINE(chordal_pool_chains), 3},
    {"predict", ROUTINE(chordal_predict), 4},
    {"profile_columns", ROUTINE(chordal_profile_columns), 3},
    {"query", ROUTINE(chordal_query), 3},
    {"related_variables", ROUTINE(chordal_related_variables), 2},
    {"relax", ROUTINE(chordal_relax), 2},
    {"removable_fill", ROUTINE(chordal_removable_fill), 2},
    {"remove_vertex", ROUTINE(chordal_remove_vertex), 2},
    {"required_vertices", ROUTINE(chordal_required_vertices), 2},
    {"residuals", ROUTINE(chordal_residuals), 2},
    {"sample_chains", ROUTINE(chordal_sample_chains), 3},
    {"sample_edges", ROUTINE(chordal_sample_edges), 3},
    {"search_exactly", ROUTINE(chordal_search_exactly), 3},
    {"select_steps", ROUTINE(chordal_select_steps), 2},
    {"shares_together", ROUTINE(chordal_shares_together), 1},
    {"single_moves", ROUTINE(chordal_single_moves), 2},
    {"solve_on_tree", ROUTINE(chordal_solve_on_tree), 4},
    {"source_examples", ROUTINE(chordal_source_examples), 4},
    {"subtriangulate", ROUTINE(chordal_subtriangulate), 2},
    {"subtriangulate_optimally", ROUTINE(chordal_subtriangulate_optimally), 3},
    {"suspect_pairs", ROUTINE(chordal_suspect_pairs), 3},
    {"tabulate", ROUTINE(chordal_tabulate), 2},
    {"thread_count", ROUTINE(chordal_thread_count), 0},
    {"transitions", ROUTINE(chordal_transitions), 2},
    {"triangulate", ROUTINE(chordal_triangulate), 3},
    {"triangulate_optimally", ROUTINE(chordal_triangulate_optimally), 2},
    {"triangulate_small", ROUTINE(chordal_triangulate_small), 2},
    {"unpack_tree", ROUTINE(chordal_unpack_tree), 2},
    {NULL, NULL, 0},
};

attribute_visible void R_init_chordal(DllInfo *library) {
  R_registerRoutines(library, NULL, ROUTINES, NULL, NULL);
  R_useDynamicSymbols(library, FALSE);
  R_forceSymbols(library, TRUE);
  threads_initialise();
}
