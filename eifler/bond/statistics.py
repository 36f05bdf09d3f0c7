"""The statistics of section 5.4."""

from collections.abc import Sequence
from math import sqrt
from statistics import mean, stdev

from eifler.inputs.errors import DeckError
from eifler.inputs.wrapped import require_plain


def confidence_interval(
    average: float, deviation: float, count: int, alpha: float = 0.05
) -> tuple[float, float]:
    """The limits of the true mean, average ± t s / √n (section 5.4.4, Tafel A11)."""
    from scipy.stats import t

    require_plain(average, deviation, count, alpha)
    if count < 2 or not deviation >= 0 or not 0 < alpha < 1:
        raise DeckError("an interval needs two values, a deviation from 0 and alpha within 0 to 1")
    half = float(t.ppf(1 - alpha / 2, count - 1)) * deviation / sqrt(count)
    return average - half, average + half


def normality_distance(sample: Sequence[float], *, as_printed: bool = False) -> float:
    """The Kolmogorov-Smirnov distance from the sample's own normal distribution (5.4.2).

    Tafel A12 measures only at the top of each step; the full test measures at the foot too.
    Compare with the thresholds of Lilliefors (1967), since mean and deviation are estimated.
    """
    from scipy.stats import norm

    require_plain(sample, *sample)
    if len(set(sample)) < 2:
        raise DeckError("the normality test needs at least two different values")
    count = len(sample)
    expected = norm.cdf(sorted(sample), mean(sample), stdev(sample))
    ends = (1,) if as_printed else (0, 1)
    return max(abs((i + end) / count - float(p)) for i, p in enumerate(expected) for end in ends)


def sums_of_squares(
    averages: Sequence[float], deviations: Sequence[float], count: int
) -> tuple[float, float]:
    """The sums of squares between the slips and in all. Their ratio is B_E (5.4.3, Tafel 4)."""
    between = count * sum((each - mean(averages)) ** 2 for each in averages)
    return between, between + (count - 1) * sum(each**2 for each in deviations)
