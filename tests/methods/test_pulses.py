"""The fast path for pulses, against the soft maximum's definition and against brute force."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import stagger
from stagger import Instance
from stagger.methods.gibbs import cooled
from stagger.methods.pulses import PulseChains, has_only_pulses, pulse_sums
from stagger.methods.soft_maximum import NOISE
from tests.awkward import DEMANDS, assert_honest, every_schedule, instances, peaks_of, seeded


@st.composite
def pulses(draw):
    """An awkward instance's cycles and constraints, with a pulse for each item."""
    stock = draw(instances(trucks=False))
    amounts = draw(st.sampled_from(DEMANDS))
    profiles = []
    for k in stock.cycles:
        duration = draw(st.integers(1, k))
        low, high = sorted([draw(st.just(0) | amounts), draw(amounts)])
        profiles.append([high] * duration + [low] * (k - duration))
    return Instance.from_profiles(profiles, allowed=stock.allowed, horizon=stock.horizon)


@pytest.mark.parametrize(("k", "duration"), [(1, 1), (2, 1), (7, 3), (7, 6), (7, 7), (12, 1)])
def test_the_running_sums_are_the_sums_by_definition(k, duration):
    E = np.random.default_rng(k).uniform(0, 9, (3, k))
    factors = [5.0] * duration + [2.0] * (k - duration)
    by_definition = [[row @ np.roll(factors, offset) for offset in range(k)] for row in E]
    assert np.allclose(pulse_sums(E, duration, 5.0, 2.0), by_definition)


@pytest.mark.parametrize(
    ("profile", "is_pulse"),
    [
        ([5, 5, 0], True),
        ([9, 4, 4], True),
        ([4, 4], True),
        ([0, 5, 0], False),
        ([5, 0, 5], False),
        ([5, 3, 0], False),
    ],
)
def test_only_pulses_take_the_fast_path(profile, is_pulse):
    profiles = [[1, 0], profile]
    assert has_only_pulses(Instance.from_profiles(profiles)) == is_pulse
    assert has_only_pulses(Instance.from_profiles(profiles, allowed=[None, 1]))  # it cannot move


@pytest.mark.parametrize("horizon", [None, 9])
def test_a_first_period_is_drawn_with_the_probability_of_gibbs_sampling(horizon):
    profiles = [[3, 0, 1, 4, 2, 0, 0, 1, 3, 0, 0, 2], [4, 4, 1, 1, 1, 1]]
    instance = Instance.from_profiles(profiles, allowed=[1, (1, 2, 4, 5, 6)], horizon=horizon)
    tau = 1.0
    totals, _ = every_schedule(instance)
    soft = np.array([math.log(sum(math.exp(t) for t in each)) for each in totals.values()])
    odds = np.exp(-soft / (NOISE * tau / len(instance)))

    chains = PulseChains(instance, 40_000, np.random.default_rng(0))
    chains.visit(6, tau, math.inf)
    shares = [np.mean(chains.first[1] == first) for _, first in totals]
    assert shares == pytest.approx(odds / odds.sum(), abs=0.01)


@pytest.mark.filterwarnings("error")  # an overflow would be a warning
@seeded(max_examples=150)
@given(pulses())
def test_every_chain_keeps_an_allowed_schedule_and_its_true_peak(instance):
    assert has_only_pulses(instance)
    peaks = peaks_of(instance)
    chains = PulseChains(instance, 8, np.random.default_rng(0))
    for sweep in range(5):
        chains.sweep(cooled(chains.HOT, chains.COLD, sweep / 4), math.inf)
        for first, peak in zip(chains.first.T, chains.listing.peak()):
            assert abs(Fraction(peak) - peaks[tuple(first)]) <= instance.tolerance


@seeded(max_examples=60)
@given(pulses())
def test_search_is_honest_about_pulses(instance):
    assert_honest(stagger.search(instance, sweeps=5), peaks_of(instance))


@pytest.mark.parametrize("tallest", [30, 3000])
@pytest.mark.parametrize("seed", range(5))
def test_search_finds_the_optimum_of_five_pulses(seed, tallest):
    rng = np.random.default_rng(seed)
    heights = [tallest, *rng.integers(1, 30, 4).tolist()]
    profiles = []
    for k, height in zip([12, 4, 6, 6, 12], heights):
        duration = int(rng.integers(1, k))
        profiles.append([height] * duration + [0] * (k - duration))
    instance = Instance.from_profiles(profiles)
    assert stagger.search(instance, sweeps=20).peak == min(peaks_of(instance).values())
