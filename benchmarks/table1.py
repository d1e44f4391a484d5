"""Mean costs on the paper's graphs of one size, beside those of its Table 1.

python benchmarks/table1.py GRAPHS_FOLDER [--locations 20] [--runs 1000] [--policy omt,hop,oro,ucto]
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path

# Eyerich, Keller and Helmert (AAAI 2010), Table 1: the mean over the ten graphs of each size.
PAPER = {
    20: {"omt": 186.5, "hop": 165.7, "oro": 162.2, "uctb": 185.9, "ucto": 155.4},
    50: {"omt": 303.7, "hop": 275.4, "oro": 259.5, "uctb": 392.1, "ucto": 244.7},
    100: {"omt": 383.0, "hop": 371.3, "oro": 331.5, "uctb": 564.9, "ucto": 316.5},
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", type=Path)
    parser.add_argument("--locations", type=int, choices=list(PAPER), default=20)
    parser.add_argument("--runs", default="1000")
    parser.add_argument("--policy", default="omt,hop,oro,ucto")
    options, for_ctpd = parser.parse_known_args()
    graphs = sorted(options.graphs.glob(f"*_{options.locations}_T.graph"))
    if len(graphs) != 10:
        parser.error(f"{options.graphs} has {len(graphs)} graphs of that size, not the paper's ten")
    command = [sys.executable, "-m", "ctpd", "run", *graphs, "--json", *for_ctpd]
    command += ["--runs", options.runs, "--policy", options.policy]
    for result in json.loads(subprocess.check_output(command))["overall_results"]:
        ours, paper = result["mean_cost"], PAPER[options.locations][result["policy"].split(":")[0]]
        print(
            f"{result['policy']:6} {ours:6.1f} ± {result['ci95']:.1f}"
            f"   paper {paper:6.1f}   {ours / paper - 1:+.1%}"
        )


if __name__ == "__main__":
    main()
