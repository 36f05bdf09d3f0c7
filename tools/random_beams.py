"""Seeded random beams, for the tests, the comparison with FORTRAN and the accuracy study."""

from collections.abc import Iterator
from math import pi
from random import Random

from eifler.inputs.beam import Beam
from eifler.inputs.steel import steel_exponent
from eifler.port.eiff1 import effective_depth

DIAMETERS = (8, 10, 12, 14, 16, 18, 20, 22, 25, 28)


def buildable(seed: int, count: int, *, varied_bond: bool = False) -> Iterator[Beam]:
    """Single beams: 160 to 1000 mm deep, cube strength 15 to 62, 0.12 to 1.6 % steel.

    A quarter carry a point load. With varied_bond, half get other ATC, KBUND and KBUNDR.
    """
    random = Random(seed)
    while count:
        b, d = random.randrange(200, 1001, 10), random.randrange(160, 1001, 10)
        ds, betaw = random.choice(DIAMETERS), random.randint(15, 62)
        heiga = d - random.randint(25, 50) if random.random() < 0.25 else 0
        bar_ratio = pi * ds**2 / 4 / (b * effective_depth(d, heiga, ds))
        na = round(0.0012 * (16 / 1.2) ** random.random() / bar_ratio)
        if not 0.0012 <= na * bar_ratio <= 0.016 or na * (ds + 20) > 2 * b:  # two layers at most
            continue
        bet02 = random.randrange(400, 561, 10)
        betz = round(bet02 * random.uniform(1.05, 1.3))
        other_bond = varied_bond and random.random() < 0.5
        count -= 1
        yield Beam(
            b=b,
            d=d,
            bl=d * random.randint(8, 25),
            heiga=heiga,
            betaw=betaw,
            eb=round(9500 * betaw ** (1 / 3), -2),
            bet02=bet02,
            betz=betz,
            m=round(steel_exponent(bet02, betz, 210000, random.uniform(0.025, 0.08)), 1),
            ds=ds,
            na=na,
            atc=random.choice((0, 1, 2, 2.5, 3, 4.5)) if other_bond else 2.5,
            kbund=random.choice((0.4, 0.5, 0.8, 1, 1.5)) if other_bond else 1,
            kbundr=random.choice((0, 0.5, 0.8, 1, 1.5)) if other_bond else 1,
            q=int(random.random() < 0.25),
            krm=random.randint(0, 1),
        )


def thousand() -> list[Beam]:
    """The sample of the tests and the benchmark."""
    return [*buildable(4, 700), *buildable(5, 300, varied_bond=True)]
