# The side of networks.R that runs in pyAgrum.
import csv
import resource
import sys
import time

import pyagrum

resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
pyagrum.setNumberOfThreads(1)


def answer(file, cases_file):
    """Prints the seconds to read and compile, and then those of each case."""
    cases = {}
    with open(cases_file) as rows:
        for row in csv.DictReader(rows):
            cases.setdefault(row["case"], {})[row["variable"]] = row["state"]
    start = time.process_time()
    network = pyagrum.loadBN(file)
    engine = pyagrum.LazyPropagation(network)
    engine.setNumberOfThreads(1)
    print(time.process_time() - start, flush=True)
    for evidence in cases.values():
        start = time.process_time()
        engine.setEvidence(evidence)
        engine.makeInference()
        for node in network.nodes():
            engine.posterior(node)
        print(time.process_time() - start, flush=True)


def tables(file):
    """Prints a line for each table: its variables, a bar, and its entries."""
    network = pyagrum.loadBN(file)
    for node in network.nodes():
        table = network.cpt(node)
        print(*table.names, "|", *table.toarray().ravel())


{"answer": answer, "tables": tables}[sys.argv[1]](*sys.argv[2:])
