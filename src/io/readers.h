// Readers of the structure in a file. Each takes a scanner that stands before
// the first line, and time and memory linear in the text: none allocates what a
// header merely claims.
#ifndef CHORDAL_IO_READERS_H
#define CHORDAL_IO_READERS_H

#include "graph/flaws.h"
#include "io/tables.h"

// The graph has either `edges`, or all pairs within each of some sets.
typedef struct {
  int n;
  int_list edges; // no loop or repeat; from parent to child, if directed
  bool is_directed;
  int_list members; // of the sets, one set after another
  int_list sizes;
  token *names; // may be null
  int *states;  // may be null; NONE for a variable that is not discrete
  // What the user should be told of, by its name in R/io-structure.R; or null.
  const char *remark;
  token remark_subject;
} structure;

// The syntax of the PACE and DIMACS formats, with and without a header.
extern const syntax HEADED_SYNTAX;
extern const syntax PLAIN_SYNTAX;
extern const syntax UAI_SYNTAX;

// Whether the word is one that starts a UAI file.
bool is_uai_kind(token word);

structure read_headed_graph(scanner *s);       // .gr and .col
structure read_tree_decomposition(scanner *s); // .td
structure read_named_edges(scanner *s);        // PACE's .graph
structure read_cnf(scanner *s);                // with a header, weighted or not
structure read_weighted_cnf(scanner *s);       // with a header or without
structure read_metis(scanner *s);
structure read_matrix_market(scanner *s);

// The bags of a .td file by their numbers, whether or not they make a tree
// decomposition.
linked_bags read_bags(scanner *s);

// These read the tables too, unless `tables` is null. A default entry can make
// a table as large as LIMIT_TABLE_CELLS, whatever the length of the text.
structure read_uai(scanner *s, table_set *tables);
structure read_bif(scanner *s, table_set *tables);
structure read_hugin(scanner *s, table_set *tables);

// Leaves the first of each edge, and no loop, up to `most` edges. Returns the
// position of the first edge beyond those, or NONE.
int keep_distinct(context *ctx, structure *found, int most);

// Reads a header line of two words, the first of them `letter`, and `n_counts`
// numbers.
void read_header(scanner *s, const char *letter, double *counts, int n_counts);

#endif
