#!/usr/bin/env python3
"""Measures schedcheck against `wc -w` and z3, as ratios within this one run.

Inputs are made once and kept in the build folder. Without z3 its rows show times alone, and
without GNU time there is no memory column.
"""

import argparse
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

sys.dont_write_bytecode = True

import inputs

REPEATS = 5  # of a quick command, of which the fastest counts
Z3_SECONDS = 120
SAT_SEEDS = (1, 2, 3)
CSV = ("--format", "csv")
SIMULATE = ("simulate", "--json", "--protocol=strict-2pl", "--deadlock=abort-youngest", "--restart")

GENERATORS: dict[str, Callable[[int, Random], Iterator[inputs.Operation]]] = {
    "log": inputs.log,
    "hot": inputs.hot,
    "busy": inputs.busy,
    "ring": inputs.ring,
    "blind": inputs.blind,
    "scrambled": inputs.scrambled,
    "sat": inputs.sat,
}


def seconds(command: Sequence[str | Path], repeats: int = REPEATS) -> float:
    """The shortest wall-clock time of the whole process, its output discarded."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - start)
    return min(times)


def solve_with_z3(question: Path) -> tuple[float, str] | None:
    """Its time and its answer: yes, no or timeout."""
    if shutil.which("z3") is None:
        return None
    start = time.perf_counter()
    run = subprocess.run(["z3", f"-T:{Z3_SECONDS}", question], capture_output=True, text=True)
    answer = run.stdout.strip()
    return time.perf_counter() - start, {"sat": "yes", "unsat": "no"}.get(answer, answer)


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    print("|" + "---|" * len(cells))


@dataclass
class Bench:
    program: Path
    folder: Path

    def input(self, family: str, size: int, seed: int = 1, smt: bool = False) -> Path:
        path = self.folder / f"{family}-{size}-{seed}.{'smt2' if smt else 'txt'}"
        if not path.exists():
            random = Random(seed)
            if family == "homework":
                lines = (" ".join(map(str, inputs.exercise(random))) for _ in range(size))
                text = "\n".join(lines)
            elif smt:
                text = "\n".join(inputs.as_smt(GENERATORS[family](size, random)))
            else:
                text = " ".join(map(str, GENERATORS[family](size, random)))
            path.write_text(text + "\n")
        return path

    def peak(self, *arguments: str | Path, operations: int = 0) -> str:
        """Peak resident memory. A child of this process would inherit its peak, hence GNU time."""
        command: list[str | Path] = ["time", "-f", "%M", self.program, *arguments]
        if shutil.which("time") is None:
            return "-"
        run = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        if run.returncode != 0:
            return "-"
        size = 1024 * int(run.stderr.split()[-1])
        return f"{size / operations:.0f} bytes an operation" if operations else f"{size / 1e6:.0f} MB"

    def throughput(self) -> None:
        header("Input", "Time", "Against `wc -w`", "Target", "Peak memory")
        for family, size, options, target in (
            ("log", 3_000_000, CSV, "2x"),
            ("hot", 3_000_000, CSV, "3x"),
            ("homework", 200_000, CSV, "6x"),
            ("log", 1_000_000, SIMULATE, "-"),
            ("busy", 1_000_000, SIMULATE, "-"),
        ):
            path = self.input(family, size)
            own = seconds([self.program, *options, path])
            ratio = own / seconds(["wc", "-w", path])
            peak = self.peak(*options, path, operations=0 if family == "homework" else size)
            name = f"{family} {size:,}" + ("" if options == CSV else ", `simulate`")
            row(name, f"{own:.2f} s", f"{ratio:.1f}x", target, peak)

    def search_row(self, name: str, path: Path, z3: tuple[float, str] | None, same: bool) -> None:
        command: list[str | Path] = [self.program, *CSV, "--only", "vsr", path]
        verdict = subprocess.check_output(command, text=True).splitlines()[1].split(",")[3]
        own = seconds([self.program, *CSV, path], repeats=3)
        if z3 is not None and z3[1] not in ("timeout", verdict if same else "yes"):
            sys.exit(f"{name}: z3 says {z3[1]}, and schedcheck {verdict}")
        bound = "over " if z3 is not None and z3[1] == "timeout" else ""
        against = (f"{bound}{z3[0]:.1f} s", f"{bound}{z3[0] / own:.1f}x") if z3 else ("-", "-")
        row(name, verdict, f"{own:.2f} s", *against, self.peak(*CSV, path))

    def search(self) -> None:
        header("Input", "View-serializable", "Time", "z3 on blind 500", "Faster by", "Peak memory")
        yardstick = solve_with_z3(self.input("blind", 500, smt=True))
        for family in ("blind", "scrambled"):
            self.search_row(f"{family} 10,000", self.input(family, 10_000), yardstick, same=False)
        header("Input", "View-serializable", "Time", "z3", "Faster by", "Peak memory")
        for size in (100, 150):
            for seed in SAT_SEEDS:
                z3 = solve_with_z3(self.input("sat", size, seed, smt=True))
                self.search_row(f"sat {size}, seed {seed}", self.input("sat", size, seed), z3, True)

    def scaling(self) -> None:
        styles = [("--format", name) for name in ("text", "json", "csv", "html", "dot")]
        styles.append(("--all", "--json"))
        header("Ten times the input", *(f"`{' '.join(style)}`" for style in styles))
        sizes = (("log", 300_000), ("hot", 300_000), ("ring", 100_000), ("homework", 2_000))
        for family, size in sizes:
            small, large = self.input(family, size), self.input(family, 10 * size)
            ratios = (
                seconds([self.program, *style, large], 3) / seconds([self.program, *style, small])
                for style in styles
            )
            row(f"{family} {size:,} to {10 * size:,}", *(f"{ratio:.1f}x" for ratio in ratios))


def main() -> None:
    parts = ("throughput", "search", "scaling")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"), help="default: build")
    parser.add_argument("--only", choices=parts)
    options = parser.parse_args()
    os.environ["LC_ALL"] = "C"
    bench = Bench(options.build.resolve() / "schedcheck", options.build / "benchmark")
    if not bench.program.exists():
        parser.error(f"{bench.program} is not built yet")
    bench.folder.mkdir(exist_ok=True)
    for part in [options.only] if options.only else parts:
        getattr(bench, part)()


if __name__ == "__main__":
    main()
