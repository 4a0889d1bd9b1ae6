"""Whom a job is for, where it is and who made it: the texts at the head of its report.

They have no row on the handheld, which keeps them among the job's settings as they came.
"""

from pipecalc.language import _
from pipecalc.schema.fields import Text

PARTIES = (
    Text("client", _("Client"), longest=120),
    Text("address", _("Address"), longest=120),
    Text("author", _("Prepared by"), longest=120),
)
