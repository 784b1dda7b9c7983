// What the BIF and Hugin readers share: a Bayesian network whose variables and
// families stand in any order, in blocks between braces. A first pass declares
// the variables and notes where each family starts; a second reads those.
#ifndef CHORDAL_IO_NETWORK_H
#define CHORDAL_IO_NETWORK_H

#include "io/names.h"
#include "io/readers.h"

extern const syntax BIF_SYNTAX;
extern const syntax HUGIN_SYNTAX;

// `{0}` is an empty network.
typedef struct {
  name_table variables;
  int_list states;      // by variable; NONE if it is not discrete
  token_list levels;    // the states of one variable after another
  int_list first_level; // by variable
  scanner *families;    // each stands before the "(" of a family
  int n_families;
} network;

// Its states are the last `states` of the levels.
void declare_variable(scanner *s, network *net, token name, int states);
void note_family(const scanner *s, network *net);

typedef struct {
  // Reads "( child | parent ... )" into `family`.
  void (*read_family)(scanner *s, void *reader, int_list *family);
  // Reads the block after it.
  void (*read_table)(scanner *s, void *reader, const int_list *family,
                     table_draft *open);
  const char *keyword; // of a family
  bool needs_families; // even where no table is read
} family_grammar;

// The second pass. `s` stands at the end of the file.
structure read_families(scanner *s, network *net, const family_grammar *grammar,
                        void *reader, table_set *tables);

// Fails, for a word of a family that is no declared variable.
_Noreturn void fail_undeclared(const scanner *s, token word,
                               const char *wanted);

bool is_name(const scanner *s, token word);

// The next token, which must be a name, or that mark.
token expect_name(scanner *s);
void expect_mark(scanner *s, const char *mark);

// The next token of a block, which the file may not end in.
token next_in_block(scanner *s, int first_line);

// Passes a block between braces, with all that is nested in it.
void skip_block(scanner *s);

#endif
