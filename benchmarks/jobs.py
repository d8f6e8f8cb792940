"""`solve` on periodic jobs, beside the integer program on two solvers."""

import numpy as np

from benchmarks import cp_sat
from benchmarks.report import Row
from stagger import Instance, solve, solve_mip

PERIODS = (12, 24, 36, 48, 72, 96, 144, 288)
SHORT_PERIODS = range(2, 13)
HEAVIEST = 32
SECONDS = 10
SEEDS = range(3)
FURTHER_SEEDS = range(100, 120)  # the search's constants were not tuned on these
TARGETS = {50: 0.05, 500: 0.008}  # the gap, for so many jobs


def random_jobs(count, seed, periods=PERIODS):
    rng = np.random.default_rng(seed)
    profiles = []
    for _ in range(count):
        period = int(rng.choice(periods))
        duration = int(rng.integers(1, period // 2, endpoint=True))
        load = int(rng.integers(1, HEAVIEST, endpoint=True))
        profiles.append([load] * duration + [0] * (period - duration))
    return Instance.from_profiles(profiles)


def jobs():
    """Periodic jobs.

    A job's period is one of 12, 24, 36, 48, 72, 96, 144 and 288 steps. Its duration is up to half
    its period, and its load is from 1 to 32. Each method has 10 s. Each figure is the distance of a
    method's peak above the lower bound that `solve` proved. Both solvers have the folded model, and
    fall back on the heuristic's schedule. CP-SAT uses every core.
    """
    solvers = {"HiGHS": solve_mip}
    if cp_sat.INSTALLED:
        solvers["CP-SAT"] = cp_sat.solve_cp_sat
    for count, target in TARGETS.items():
        instances = [random_jobs(count, seed) for seed in SEEDS]
        ours = [solve(instance, time_limit=SECONDS) for instance in instances]
        met = all(result.gap <= target for result in ours)
        yield Row(f"{count} jobs, `solve`", _distances(ours, ours), f"{target:.1%}", met)
        for name, solver in solvers.items():
            theirs = [solver(instance, time_limit=SECONDS) for instance in instances]
            yield Row(f"{count} jobs, {name}", _distances(theirs, ours))

    yield _further_instances(50)

    small = [solve(random_jobs(12, seed, SHORT_PERIODS)) for seed in range(10)]
    proved = [result for result in small if result.optimal]
    slowest = max(result.seconds for result in small)
    figures = f"{len(proved)} of {len(small)} proved; slowest {slowest:.2f} s"
    met = len(proved) == len(small) and slowest <= 1
    yield Row("12 jobs with periods from 2 to 12, `solve`", figures, "All within 1 s", met)


def _further_instances(count):
    """Three instances cannot show how much the gap varies."""
    gaps = [solve(random_jobs(count, seed), time_limit=SECONDS).gap for seed in FURTHER_SEEDS]
    within = sum(gap <= TARGETS[count] for gap in gaps)
    figures = (
        f"Mean {np.mean(gaps):.2%}, worst {max(gaps):.2%}; {within} within {TARGETS[count]:.0%}"
    )
    return Row(f"{count} jobs, `solve` on {len(gaps)} further instances", figures)


def _distances(results, ours):
    distances = [result.peak / our.lower_bound - 1 for result, our in zip(results, ours)]
    return ", ".join(f"{distance:.2%}" for distance in distances)
