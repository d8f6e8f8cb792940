"""The average-stock bound (Theorem 1.2): no maximum is below a mean. It holds for any shape."""

import math
from collections.abc import Sequence

import numpy as np

from stagger.core import Floats, Instance


def average_bound(instance: Instance) -> float:
    """The average total stock, which for a sawtooth is Σ w·(k + 1)/2.

    Under a horizon, an item's average depends on its first period, and we take the lowest.
    """
    if instance.is_sawtooth:
        means = _least_sawtooth_means(instance)
    else:
        means = [
            _least_mean(instance.profile(item), allowed, instance.periods)
            for item, allowed in enumerate(instance.allowed)
        ]
    average = math.fsum(means)
    if instance.is_whole and average.is_integer():
        return int(average)
    return average


def group_average(instance: Instance, items: Sequence[int], modulus: int = 1) -> float:
    """The average stock of some items over the global cycle. It is the same for any `modulus`."""
    if not instance.is_sawtooth:
        return math.fsum(_mean(instance.profile(item)) for item in items)
    k = np.array([instance.cycles[item] for item in items])
    w = np.array([instance.weights[item] for item in items], dtype=float)
    return float(w @ (k + 1) / 2)


def _least_sawtooth_means(instance: Instance) -> list[float]:
    """Items with the same cycle and first periods differ only by w, so they share the work."""
    kinds = list(zip(instance.cycles, instance.allowed))
    mean_if_w_is_1 = {}
    for k, allowed in set(kinds):
        if instance.periods % k == 0:
            mean_if_w_is_1[k, allowed] = (k + 1) / 2
        else:
            sawtooth = np.arange(k, 0.0, -1)
            mean_if_w_is_1[k, allowed] = _least_mean(sawtooth, allowed, instance.periods)
    return [w * mean_if_w_is_1[kind] for w, kind in zip(instance.weights, kinds)]


def _least_mean(profile: Floats, allowed: tuple[int, ...] | None, periods: int) -> float:
    """One item's lowest mean load over the periods, for any first period that it may take."""
    k = len(profile)
    whole_cycles, extra_periods = divmod(periods, k)
    if extra_periods == 0:
        return _mean(profile)
    first_periods = np.arange(1, k + 1) if allowed is None else np.array(allowed)
    ages = (1 - first_periods) % k  # the item's age in period 1
    # The sum of any stretch of the profile is the difference of two running sums.
    running = np.concatenate([[0], profile, profile]).cumsum()
    least_extra = (running[ages + extra_periods] - running[ages]).min()
    return float(whole_cycles * profile.sum() + least_extra) / periods


def _mean(profile: Floats) -> float:
    """On a short profile, this is several times faster than NumPy's `mean`."""
    return float(profile.sum()) / len(profile)
