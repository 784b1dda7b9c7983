#' @section With a graph:
#' | To | Use |
#' |---|---|
#' | Read a network, a formula or a mesh | [read_structure()] |
#' | Test it, with proof | [check_chordal()] |
#' | Add few edges to make it chordal | [minimal_triangulation()] |
#' | Add the fewest, or find the treewidth | [optimal_triangulation()] |
#' | Order a sparse matrix | [elimination_order()] with `"auto"` |
#' | Drop few edges to make it chordal | [maximal_subtriangulation()] |
#' | Drop the fewest, with a proof | [optimal_subtriangulation()] |
#' | Filter correlations | [maximal_subtriangulation()] with `max_clique` |
#' | List its cliques as a tree | [clique_tree()] |
#' | Colour it, or find a best independent set | [solve_chordal()] |
#' | Run a dynamic program on it | [nice_decomposition()] |
#' | Get fewer, larger cliques for a solver | [merge_cliques()] |
#' | Check a tree decomposition | [check_decomposition()] |
#' | Build a junction tree | [moral_graph()], then triangulate |
#' | Split it at clique separators | [clique_atoms()] |
#' | Check another program's result | [is_minimal_triangulation()] |
#' | Edit it, and keep it chordal | [dynamic_chordal()] |
#'
#' Keep `method = "auto"` unless you are studying an algorithm, or want
#' `"dissection"` on a large mesh. Set `objective = "table_size"` for a junction
#' tree, and `"width"` for a tree decomposition. Add `effort = 100` if the
#' result matters more than some seconds.
#'
#' @section With a data frame, a table or a covariance matrix:
#' | To | Use |
#' |---|---|
#' | See what depends on what | [select_decomposable()] |
#' | Predict or draw as well as possible | [mix_decomposable()] |
#' | Fill in missing values | [impute_missing()] |
#' | Watch a greedy search, or search by tests | [stepwise_select()] |
#' | Fit a given chordal graph | [fit_decomposable()] |
#' | Fit any given graph | [fit_graphical()] |
#' | Drop the edges that only make it chordal | [relax_model()] |
#' | Read the edges, with their signs | [tidy()][tidy.decomposable_model] |
#' | Change a model by hand | [add1()][add1.decomposable_model] |
#' | See how sure each edge is | [model_posterior()], [edge_stability()] |
#' | See how well it predicts | [cross_validate()] |
#'
#' Start with [select_decomposable()]. Add `transform = "rank"` for skewed
#' measurements, rating scales and columns that are mostly zero.
#' [forward_select()] is the fastest search, and its models are seldom the best.
#' [backward_select()] suits at most a few hundred variables, and needs more
#' rows than continuous ones.
#'
#' @section With a model, a mixture, a posterior or a Bayesian network:
#' | To | Use |
#' |---|---|
#' | Get a network | [read_network()], [bayes_network()] |
#' | Predict one variable | [predict()][predict.decomposable_model] |
#' | Get the joint distribution of several | [query_model()] |
#' | Get the distribution of each | [query_marginals()] |
#' | Find the likeliest values of all | [most_probable()] |
#' | Draw new rows | [simulate()][simulate.decomposable_model] |
#' | Fill in new rows | [impute_missing()] |
#' | Share it without its data | [without_rows()] |
#' | Send it to another program | [write_network()] |
#'
#' @section With a distance matrix:
#' [suspect_pairs()] lists the values that fit no tree, and
#' [repair_dissimilarity()] with `method = "suspects"` replaces them.
#'
#' @section Conventions:
#' Text names a vertex, and a number gives its position. Results use names
#' where the graph has them. A set of edges is a two-column matrix.
#'
#' The same input gives the same output, on any number of threads and under any
#' plan of the future package. Whatever samples draws from R's generator, so
#' [set.seed()] reproduces it. Only a `time_limit` that runs out can make two
#' runs differ.
#'
#' Results are lists of plain vectors, and what [saveRDS()] stores of them opens
#' in later versions. Their fields other than the documented ones are internal.
#'
#' Long calls can be interrupted, and show their progress at a console.
#'
#' @section Conditions:
#' Errors inherit from `chordal_error`, warnings from `chordal_warning` and
#' messages from `chordal_message`. Each error also has one of these classes:
#'
#' | Class | Meaning |
#' |---|---|
#' | `chordal_bad_input` | An argument does not fit |
#' | `chordal_not_chordal` | A graph is not chordal; see the field `hole` |
#' | `chordal_contradiction` | Constraints on a selection conflict |
#' | `chordal_singular` | A clique cannot be fitted; see `columns` |
#' | `chordal_missing_values` | Missing values leave nothing to do |
#' | `chordal_unknown_level` | New data have a level that is new |
#' | `chordal_zero_probability` | The model rules out what is given |
#' | `chordal_no_rows` | The call needs rows that the object lacks |
#' | `chordal_not_applicable` | A generic has no meaning for the object |
#' | `chordal_bad_file` | A file cannot be read or written; see `line` |
#' | `chordal_limit` | A size is past [chordal_limits] |
#' | `chordal_out_of_memory` | Memory ran out, and nothing was changed |
#' | `chordal_damaged` | A result or a saved object was altered |
#' | `chordal_newer_format` | A later version saved the object |
#' | `chordal_missing_package` | A suggested package is needed |
#'
#' @section Options:
#' * `chordal.threads`: the most threads to use. The default is 2, or fewer if
#'   `OMP_NUM_THREADS` says so. A forked process uses one.
#' * `chordal.proof_memory`: see [optimal_triangulation()].
#' * `chordal.table_limit`: see [dynamic_chordal()].
#' * `chordal.kernel`: how discrete data are counted: `"portable"`, `"popcnt"`,
#'   `"avx2"` or `"avx512"`. The default, `"auto"`, is the fastest that the
#'   processor has. All give the same results.
#'
#' @section Where the package departs from the papers:
#' Theorem 5 of Berry, Sigayret and Spinrad (2005) is false, and the package
#' uses the rule of Mezzini (2012) in its place; see
#' `vignette("dynamic", package = "chordal")`.
#' @useDynLib chordal, .registration = TRUE, .fixes = "C_"
"_PACKAGE"
