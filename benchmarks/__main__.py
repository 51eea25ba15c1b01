"""Run the usual benchmarks, or those named, and print one Markdown table."""

import argparse
import importlib
import os
import platform

import psutil

NAMES = (
    "vertex_update",
    "sizes",
    "exact_solver",
    "grids",
    "u_flow",
    "next_press",
    "pictures",
    "jam",
    "site",
    "classroom",
    "memory",
    "slides",
    "scaling",
)
ONLY_BY_NAME = ("rules",)  # it takes as long as all the others


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES + ONLY_BY_NAME))
    names = parser.parse_args().names or NAMES
    if unknown := set(names) - set(NAMES + ONLY_BY_NAME):
        parser.error(f"there is no benchmark called {unknown.pop()}")
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"  # one core for us and for the peers
    memory = psutil.virtual_memory().total / 2**30
    print(f"{os.cpu_count()} cores ({platform.machine()}), {memory:.0f} GB, Python {platform.python_version()}\n")
    print("| What | Result |\n|---|---|")
    for name in names:
        for row in importlib.import_module(f"benchmarks.{name}").measure():
            print(f"| {row.what} | {row.result} |", flush=True)


if __name__ == "__main__":
    main()
