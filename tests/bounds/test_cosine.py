"""The cosine bound, against brute force and against its definition over listed periods."""

import cmath
import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

import stagger
from stagger import Instance
from stagger.bounds.cosine import cosine_bound
from tests.awkward import instances, peaks_of, seeded

whole_cycles = instances(horizons=False, trucks=False, profiles=True)


def by_definition(profiles):
    periods = math.lcm(*map(len, profiles))
    loads = [np.resize(profile, periods) for profile in profiles]
    not_cancelled = [0]
    for waves in range(1, periods):
        wave = [cmath.exp(2j * math.pi * waves * t / periods) for t in range(periods)]
        *others, largest = sorted(abs(np.mean(load * wave)) for load in loads)
        not_cancelled.append(largest - sum(others))
    return np.mean(sum(loads)) + max(not_cancelled)


@seeded(max_examples=200)
@given(whole_cycles)
def test_it_is_never_above_the_optimum(instance):
    optimum = min(peaks_of(instance).values())
    assert cosine_bound(instance) <= optimum * (1 + Fraction(1, 10**14))


@seeded(max_examples=60)
@given(whole_cycles)
def test_it_equals_its_definition(instance):
    assert cosine_bound(instance) == pytest.approx(by_definition(instance.profiles))


def test_a_wave_cancels_a_wave_of_the_same_frequency_in_another_cycle():
    assert cosine_bound(Instance.from_profiles([[10, 0]])) == pytest.approx(10)
    assert cosine_bound(Instance.from_profiles([[10, 0], [4, 0, 4, 0]])) == pytest.approx(10)


def test_the_strongest_bound_sees_a_long_job_that_short_jobs_cannot_balance():
    """Only the long job has a wave of 24 periods. The other bounds miss it."""
    long_job = [20] * 12 + [0] * 12
    short_jobs = [[30] + [0] * 7] * 8 + [[30] + [0] * 11] * 12
    instance = Instance.from_profiles([long_job, *short_jobs])
    bound = stagger.lower_bound(instance, method="strongest")
    assert bound >= by_definition(instance.profiles) > stagger.lower_bound(instance) + 6
    assert bound <= stagger.peak(instance, [1, *range(1, 9), *range(1, 13)])
