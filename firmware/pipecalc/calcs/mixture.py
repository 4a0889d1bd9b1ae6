"""The viscosity of an emulsion or a gas mixture of up to four components."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics import viscosity
from pipecalc.language import _
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values

_COMPONENTS = (1, 2, 3, 4)
_DYNAMIC = units.only("mPa·s")
_PERCENT = units.only("%")
_USUAL_PART = 1


def _is_gas(values: Values) -> bool:
    return bool(values["kind"] == "gas")


def _kind_given(values: Values) -> str:
    return "gas" if any([values["nu_%d" % number] for number in _COMPONENTS]) else "emulsion"


def _component(number: int) -> list[Any]:
    return [
        Number(
            "eta_%d" % number, "η%d" % number, _DYNAMIC, 0.001, 1e6, when=lambda v: not _is_gas(v)
        ),
        Number("nu_%d" % number, "ν%d" % number, units.VISCOSITY, 0.001, 1e6, when=_is_gas),
        Number(
            "part_%d" % number, _("Volume %d") % number, units.BARE, 0, 1e6, default=_USUAL_PART
        ),
    ]


class Mixture(Calculator):
    title = _("Mixture")
    help = _("Give each component's viscosity and volume. Only the ratio of the volumes counts.")
    rows = [
        Choice(
            "kind",
            _("Kind"),
            (("emulsion", _("Emulsion")), ("gas", _("Gas mixture"))),
            default=_kind_given,
        )
    ] + [field for number in _COMPONENTS for field in _component(number)]
    results = [Result("eta", "η", _DYNAMIC), Result("nu", "ν", units.VISCOSITY)]
    results += [Result("share_%d" % n, _("Volume %d") % n, _PERCENT) for n in _COMPONENTS]
    answer = ("eta", "", "", "")
    warnings = {
        "left_out": (_("a part is left out"), _("A volume without a viscosity does not count."))
    }

    def compute(self, values: Values) -> Values:
        name = "nu" if _is_gas(values) else "eta"
        given = [(values["%s_%d" % (name, n)], values["part_%d" % n]) for n in _COMPONENTS]
        parts = [part for part in given if all(part)]
        if not parts:
            raise Refusal(_("Give the viscosity and volume of each component"))
        mixed = (viscosity.gas_mixture if name == "nu" else viscosity.emulsion)(parts)
        result: Values = {name: mixed}
        whole = sum([volume for _its, volume in parts])
        for number, (its, volume) in zip(_COMPONENTS, given):
            if its:
                result["share_%d" % number] = 100 * volume / whole
            elif volume not in (0, _USUAL_PART):
                result["warnings"] = ["left_out"]
        return result

    def answer_for(self, values: Values) -> Sequence[str]:
        return ("nu", "", "", "") if _is_gas(values) else self.answer


CALCULATOR = Mixture()
