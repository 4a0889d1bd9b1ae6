"""The calculators. To add one, write its module here and give it a line in `titles`."""

import sys
from collections import OrderedDict

from pipecalc.errors import Refusal
from pipecalc.language import _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.schema.calculator import Calculator


def titles() -> dict[str, str]:
    """Each calculator's name in the menus."""
    return OrderedDict(
        (
            ("size", _("Size a pipe")),
            ("loss", _("Pressure loss")),
            ("demand", _("Demand")),
            ("budget", _("Pressure budget")),
            ("sewer", _("Sewer")),
            ("fluid", _("Any fluid")),
            ("fittings", _("Fittings")),
            ("convert", _("Convert units")),
            ("mixture", _("Mixtures")),
            ("heating", _("Heating")),
            ("circulation", _("Circulation")),
            ("peak", _("Peak flow")),
            ("drain", _("Drain load")),
            ("radiator", _("Radiator")),
            ("valve", _("Valve")),
            ("gas", _("Gas pipe")),
            ("branch", _("Branch and stack")),
        )
    )


def short_title(name: str) -> str:
    """For the hint that leads on to a calculator."""
    return {"size": _("Size"), "loss": _("Loss")}.get(name) or titles()[name]


def load(name: str) -> Calculator:
    if name not in titles():
        raise Refusal(_("There is no calculator '%s'; there are %s") % (name, ", ".join(titles())))
    module = "pipecalc.calcs." + name
    __import__(module)
    return sys.modules[module].CALCULATOR  # type: ignore[no-any-return]
