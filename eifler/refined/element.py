"""Slip and steel stress along half an element, for all stress levels at once (section 12.1)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from eifler.port.common import BondTable, Common

Array = NDArray[np.float64]

CONE_STRAIN = 0.005  # below this plastic strain, too much slip breaks a cone out (EITET 105)
GREATEST_BOND = 20.1  # N/mm²; where the listing pauses, bond is held to 0 or this (EITAU 37-38)
GREATEST_LOG = 100.0  # keeps the strain finite at levels far beyond failure


@dataclass(frozen=True)
class Response:
    """The element at rising stress levels. Elongations are those of the whole element, mm."""

    edge_stress: Array
    crack_stress: Array
    elongation: Array
    plastic_elongation: Array


class BondLaw:
    """EITAU for arrays: in each cell of the table, bond is bilinear in slip and strain."""

    def __init__(self, table: BondTable, factor: float) -> None:
        slips, strains, stress = np.array(table.va), np.array(table.e), np.array(table.ta)
        slip_step, strain_step = np.diff(slips)[:, None], np.diff(strains)
        by_slip = np.diff(stress, axis=0) / slip_step
        by_strain = np.diff(stress, axis=1) / strain_step
        twist = np.diff(by_slip, axis=1) / strain_step
        origin = np.meshgrid(slips[:-1], strains[:-1], indexing="ij")
        parts = [*origin, stress[:-1, :-1], by_slip[:, :-1], by_strain[:-1], twist]
        self._cells = np.stack(parts).reshape(len(parts), -1)
        self._slips, self._strains, self._factor = slips[1:-1], strains[1:-1], factor

    def __call__(self, slip: Array, strain: Array) -> Array:
        cell = self._slips.searchsorted(slip) * (len(self._strains) + 1)
        cell += self._strains.searchsorted(strain)
        slip_0, strain_0, corner, by_slip, by_strain, twist = self._cells.take(cell, axis=1)
        slip, strain = slip - slip_0, strain - strain_0
        stress: Array = corner + by_slip * slip + (by_strain + twist * slip) * strain
        return np.minimum(np.maximum(stress, 0.0), GREATEST_BOND) * self._factor


class Element:
    """One crack with half a concrete block on either side."""

    def __init__(self, beam: Common, spacing: float) -> None:
        self._beam = beam
        self._near_length = min(beam.atc * beam.ds, spacing / 2)
        self._far_length = spacing / 2 - self._near_length
        self._far_law = BondLaw(beam.tb, beam.kbund * beam.betaw / 30)
        self._near_law = BondLaw(beam.tc, beam.kbundr * beam.betaw / 30)
        self._cone_slip = 0.4 if beam.ds >= 12 else 0.3  # mm (EITET 104-107)

    def respond(self, edge_stress: Array, intervals: int) -> Response:
        """Integrate eq. 5a and 6 from the edge to the crack; edge_stress must rise.

        The two lengths with different bond each get that many Runge-Kutta steps.
        """
        zero = np.zeros_like(edge_stress)
        state = np.stack([edge_stress, zero, zero])
        for length, near in ((self._far_length, False), (self._near_length, True)):
            step = length / intervals
            for _ in range(intervals if length else 0):
                first = self._slopes(state, near)
                second = self._slopes(state + step / 2 * first, near)
                third = self._slopes(state + step / 2 * second, near)
                fourth = self._slopes(state + step * third, near)
                state = state + step / 6 * (first + 2 * (second + third) + fourth)
        stress, slip, plastic_slip = state
        return Response(edge_stress, stress, 2 * slip, 2 * plastic_slip)

    def _slopes(self, state: Array, near: bool) -> Array:
        """The rates of steel stress, slip and the plastic part of the slip along the bar."""
        beam, stress, slip = self._beam, state[0], state[1]
        power = np.exp(np.minimum(beam.m * np.log(stress / beam.bet02), GREATEST_LOG))
        plastic = 0.002 * power * (stress >= 300)  # eq. 3; EITET 114
        if near:
            bond = self._near_law(slip, plastic)
            bond[self._first_without_bond(slip, plastic) :] = 0.0
        else:
            bond = self._far_law(slip, plastic)
        return np.array([bond * (4 / beam.ds), plastic + stress / beam.es, plastic])

    def _first_without_bond(self, slip: Array, plastic: Array) -> int:
        """The level from which bond is lost at this place: once lost, it stays lost."""
        first = int((slip > self._cone_slip).argmax())
        if slip[first] <= self._cone_slip:
            return len(slip)
        # The cone may break out between two levels, and be hidden at both.
        around = slice(max(first - 1, 0), first + 1)
        if np.interp(self._cone_slip, slip[around], plastic[around]) < CONE_STRAIN:
            return first
        broken = np.flatnonzero((slip > self._cone_slip) & (plastic < CONE_STRAIN))
        return int(broken[0]) if len(broken) else len(slip)
