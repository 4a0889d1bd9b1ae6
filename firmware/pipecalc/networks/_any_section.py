"""Every field that a section can have, in any kind of job: a sheet has a column for each."""

from pipecalc.jobs.inputs import SectionInputs
from pipecalc.networks._section_fields import ReturnSize, emitter_fields

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values


class AnySectionInputs(SectionInputs):
    def __init__(self, settings: Values) -> None:
        self.off_screen = [ReturnSize(settings)] + emitter_fields()
        has_rooms = settings.get("kind") == "rooms"
        super().__init__(dict(settings, kind="heating") if has_rooms else settings)
