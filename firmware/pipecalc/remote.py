"""What the laptop calls over USB. `slot` is the folder of this firmware."""

from pipecalc import calcs, language, loader
from pipecalc.errors import Refusal
from pipecalc.storage import tables
from pipecalc.storage.state import State

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Iterator, Values


def change_settings(settings: Values) -> None:
    state = State("data")
    state.settings.update(settings)
    state.save()


def calculate(slot: str, cases: list[tuple[str, Values]]) -> Iterator[Values]:
    language.select(slot, "en")
    tables.load(slot)
    from pipecalc.schema.given import run  # what it loads is translated on import

    kept, last = loader.loaded(), ""
    for name, given in cases:
        if name != last:
            loader.unload_all_but(kept)
        last = name
        try:
            yield run(calcs.load(name), given)
        except Refusal as refusal:
            yield {"error": refusal.args[0]}
