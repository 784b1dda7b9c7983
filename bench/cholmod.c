// The peer for triangulation: CHOLMOD's supernodal analysis with AMD alone.
#include <Rinternals.h>
#include <cholmod.h>

// Takes the upper triangle's pattern in compressed columns. Returns the number
// of entries in the factor, its diagonal included.
SEXP amd_analysis(SEXP column_start, SEXP rows) {
  size_t n = (size_t)LENGTH(column_start) - 1;
  cholmod_sparse pattern = {.nrow = n,
                            .ncol = n,
                            .nzmax = (size_t)LENGTH(rows),
                            .p = INTEGER(column_start),
                            .i = INTEGER(rows),
                            .stype = 1,
                            .itype = CHOLMOD_INT,
                            .xtype = CHOLMOD_PATTERN,
                            .dtype = CHOLMOD_DOUBLE,
                            .sorted = 1,
                            .packed = 1};
  cholmod_common common;
  cholmod_start(&common);
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_AMD;
  common.supernodal = CHOLMOD_SUPERNODAL;
  cholmod_factor *factor = cholmod_analyze(&pattern, &common);
  double entries = factor == NULL ? NA_REAL : common.lnz;
  cholmod_free_factor(&factor, &common);
  cholmod_finish(&common);
  return Rf_ScalarReal(entries);
}
