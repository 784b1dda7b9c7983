template:
  bootstrap: 5

reference:
  - title: Overview
    contents: [chordal-package, chordal_limits]
  - title: Chordal graphs
    contents:
      - check_chordal
      - clique_tree
      - clique_atoms
      - sample_chordal
      - moral_graph
      - read_structure
      - read_pace
  - title: On a clique tree
    contents:
      - solve_chordal
      - nice_decomposition
      - check_decomposition
      - merge_cliques
      - tree_graph
  - title: Bayesian networks
    contents:
      - read_network
      - bayes_network
      - write_network
      - plot.bayes_network
  - title: Making a graph chordal
    contents:
      - minimal_triangulation
      - optimal_triangulation
      - fill_edges
      - maximal_subtriangulation
      - optimal_subtriangulation
      - elimination_order
      - is_minimal_triangulation
  - title: Dynamic graphs
    contents: [dynamic_chordal, can_insert, insert_edge]
  - title: Decomposable models
    contents:
      - select_decomposable
      - forward_select
      - criteria
      - fit_decomposable
      - decomposable_model
      - tidy.decomposable_model
      - add1.decomposable_model
      - coef.decomposable_model
      - residuals.decomposable_model
  - title: Using a model, a mixture or a network
    contents:
      - predict.decomposable_model
      - simulate.decomposable_model
      - query_model
      - query_marginals
      - cross_validate
      - without_rows
  - title: Mixtures
    contents: [mix_decomposable, plot.decomposable_mixture]
  - title: Models on any graph
    contents: [fit_graphical, relax_model, graphical_model, complete_covariance]
  - title: Missing values
    contents: [missing_values, impute_missing, data_checks]
  - title: How sure is the model?
    contents:
      - model_posterior
      - summary.model_posterior
      - plot.model_posterior
      - edge_stability
  - title: Phylogeny
    contents: [suspect_pairs, plot.suspect_pairs, repair_dissimilarity, edge_sequence]
  - title: Pictures and summaries
    contents: [plot_chordal, plot.clique_tree, plot.decomposable_model, chordal_summary]

articles:
  - title: Guides
    navbar: ~
    contents: [chordal, models, mixtures, networks, missing, posterior, triangulation, dynamic, phylogeny]
