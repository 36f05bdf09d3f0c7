"""A user's program that touches every name in docs/api.md. It prints what it found, as JSON."""

import dataclasses
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from matplotlib.figure import Figure

import eifler
from eifler import Beam, CurvePoint, Deck, DeckError, Result
from eifler.bond.laws import bond_law
from eifler.bond.pullout import Auszieh
from eifler.bond.statistics import confidence_interval, normality_distance
from eifler.companions.beyer import Bogen, Schwinden
from eifler.companions.goschy import Goschy
from eifler.companions.hamann import Hamann
from eifler.companions.moser import Moser

HERE = Path(__file__).parent
FIELDS = (
    "method ds n status reason crack_spacing failure rotation_capacity numerical_error"
    " rotation_capacity_1982 reinforcement_ratio effective_depth compression_depth notes"
)
found = {}

beam = Beam(b=320, d=320, bl=3750, betaw=31, bet02=430, betz=530, m=14, ds=16, na=2)
own_bond = dataclasses.replace(beam, td=[[0.9 * stress for stress in row] for row in beam.td])
result = eifler.compute(own_bond, refined=False)
assert isinstance(result, Result)
assert isinstance(result.curve[-1], CurvePoint)
assert result.inputs == own_bond
assert hash(result) == hash(eifler.compute(own_bond))
found["result"] = {name: getattr(result, name) for name in FIELDS.split()}
found["point"] = dataclasses.asdict(result.curve[-1])
found["point by position"] = CurvePoint(1.0, 2.0, 3.0, 4.0, 5.0, 6).steel_stress
found["as_dict"] = result.as_dict()
found["refined"] = eifler.compute(beam=beam, refined=True).as_dict()

deck = eifler.read_deck(path=HERE / "study.nml", cards=False)
assert isinstance(deck, Deck)
found["deck"] = {
    "beam": deck.beam.betaw,
    "study": dict(deck.study),
    "beam_count": deck.beam_count,
    "methods": len(deck.methods),
    "notes": len(deck.notes) > 0,
    "combinations": [[each.betaw, each.na] for each in deck],
}
with ThreadPoolExecutor(2) as pool:
    results = eifler.compute_all(beams=deck, refined=False, executor=pool, ahead=2)
    found["study"] = [[each.status, each.rotation_capacity] for each in results]
series = dataclasses.replace(beam, ne=4, ndnein=1)
found["series"] = [[each.n, each.inputs.ne] for each in eifler.compute_all(series)]
found["several"] = [each.crack_spacing for each in eifler.compute_all([beam, own_bond])]
found["first"] = next(eifler.compute_all(beam)).failure

cards = eifler.parse_deck(text=(HERE / "beam.cards").read_bytes(), cards=True, name="cards")
assert cards.beam == eifler.read_deck(str(HERE / "beam.cards"), cards=True).beam
found["cards"] = eifler.compute(cards.beam).rotation_capacity
try:
    eifler.parse_deck("&BALKEN B = 0.32 /", name="mine")
except ValueError as error:
    found["refusal"] = [isinstance(error, DeckError), error.problems[0].split()[0]]

ax = Figure().add_subplot()
assert result.plot(ax=ax) is ax
found["plotted"] = [list(map(float, data)) for data in ax.lines[0].get_data()]

groups = eifler.parse_deck((HERE / "groups.nml").read_text()).methods
assert list(map(type, groups)) == [Moser, Goschy, Bogen, Schwinden, Hamann, Auszieh]
stored = json.loads((HERE / "groups.json").read_text())
for group in groups:
    name = type(group).__name__.lower()
    outcome = type(group)(**stored[name]["inputs"]).compute()
    assert outcome == group.compute()
    assert outcome.plot(ax) is ax
    names = [each for each in stored[name] if each not in ("inputs", "curve", "units")]
    found[name] = {each: getattr(outcome, each) for each in [*names, "warnings"]}
    found[name]["curve"] = [dataclasses.asdict(point) for point in outcome.curve[:2]]

law = bond_law(ds=16, near_crack=True, top_cast=False)
found["bond"] = [
    law.measured(slip=0.3, plastic_strain=0.012),
    law.tanh(slip=0.3, plastic_strain=0.012),
    law.slip_limit(plastic_strain=0.012),
    confidence_interval(average=5.2, deviation=0.98, count=8, alpha=0.1),
    normality_distance(sample=[1.0, 2.5, 2.6, 4.0], as_printed=True),
]
print(json.dumps(found, indent=1))
