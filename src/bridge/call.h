// How an entry point runs: inside a context that is closed however it ends.
//
// An entry point is a function `SEXP chordal_<name>(SEXP, ...)` in this folder.
// tools/generate.R registers it, and R calls it as `C_<name>`.
#ifndef CHORDAL_BRIDGE_CALL_H
#define CHORDAL_BRIDGE_CALL_H

#include <Rinternals.h>

#include "base/context.h"

typedef SEXP (*entry_body)(context *ctx, const SEXP *arguments);

SEXP run_in_context(entry_body body, const SEXP *arguments);

#endif
