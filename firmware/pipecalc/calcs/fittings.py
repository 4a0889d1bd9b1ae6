"""The Σζ of a tally of fittings in a water pipe, and what they lose."""

from pipecalc.fittings import fields
from pipecalc.fluids.properties import water_in
from pipecalc.hydraulics import duct
from pipecalc.hydraulics.friction import MAX_BORE, MIN_BORE, litres_per_metre
from pipecalc.language import _
from pipecalc.loads import notes
from pipecalc.pipes import inputs
from pipecalc.pipes.families import pipe_field
from pipecalc.pipes.sizes import family
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Number, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values


class Fittings(Calculator):
    title = _("Fittings")
    help = _(
        "Count the fittings of one pipe. Bends and cones depend on its bore and velocity. "
        "Go on to Loss, and it takes the tally in place of its length factor."
    )
    rows = (
        fields.FITTINGS,
        Number("bore", _("Bore"), units.MILLIMETRES, MIN_BORE, MAX_BORE, default=20),
        Number("velocity", _("Velocity"), units.VELOCITY, 0.01, 100, default=1),
        pipe_field("water"),
        inputs.TEMP,
    )
    results: tuple[Result, ...] = (
        Result("zeta", "Σζ"),
        inputs.LOSS,
        Result("equivalent_length", _("As pipe"), units.METRES),
    )
    results += inputs.WORKING + fields.DOUBTS
    answer = ("Σζ {zeta}", "", "loss", "equivalent_length")
    running_total = ("Σζ {zeta}", "loss")
    warnings = inputs.warnings("laminar")
    warnings.update(fields.WARNINGS)
    feeds = "loss"

    def compute(self, values: Values) -> Values:
        bore = values["bore"]
        conduit = water_in(family(values["pipe"], "water").roughness, values["temp"], "exact")
        flow = values["velocity"] * litres_per_metre(bore)
        result = inputs.friction_results(conduit, flow, bore, "exact")
        zeta = fields.zeta_of(values)(conduit, flow, bore, conduit.carrying(flow, bore))
        loss = zeta * duct.velocity_head(conduit.density, values["velocity"])
        result.update(zeta=zeta, loss=loss, equivalent_length=loss / result["gradient"])
        fields.warn_of_ranges(values, result)
        return result

    def hand_over(self, values: Values, result: Values) -> Values:
        """A bore and a velocity that he has both left as they were say nothing of his pipe."""
        names, defaults = ["pipe", "temp"], self.defaults()
        if any([values[name] != defaults[name] for name in ("bore", "velocity")]):
            names += ["bore", "velocity"]
        return dict({name: values[name] for name in names}, fittings=values["fittings"] or None)

    def beside(self, kept: Values, carried: Values) -> Values:
        """The flow and the pipe that Size has handed to Loss go first."""
        return {"fittings": carried["fittings"]} if kept else carried

    def adds_to(self, held: Values) -> Values:
        return notes.with_handed_flow(held, held.get("flow"), "size", "bore", *notes.OF_THE_PIPE)


CALCULATOR = Fittings()
