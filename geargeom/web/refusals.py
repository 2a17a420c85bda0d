"""The one form of every error that the server answers with."""

from dataclasses import dataclass
from dataclasses import field as declared
from typing import TYPE_CHECKING

from geargeom.errors import DamagedData, GeargeomError, InputError
from geargeom.inputs.fields import MissingInput
from geargeom.messages import Front, spelt
from geargeom.records import IF_SET, plain
from geargeom.web.query import Mistakes
from geargeom.web.uploads import MEMORY_LIMIT_MB
from geargeom.workers import Outcome, reason_of

if TYPE_CHECKING:
    from starlette.responses import JSONResponse

_STATUS = {"refusal": 400, "bug": 400, "memory": 413, "crash": 500, "timeout": 504}
_OF_UPLOADS = {
    "timeout": "took too long",
    "memory": f"needed over {MEMORY_LIMIT_MB} MB of memory",
    "crash": "crashed the reader",
}


class BuildFailed(GeargeomError):
    """Nothing came. `status` is the HTTP status that says why, and `field` the input to blame, if there is one."""

    def __init__(self, message: str, status: int, field: str | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.field = field


@dataclass(frozen=True)
class Mistake:
    """`field` is the argument to blame; `missing` says that it is still to be given."""

    error: str
    field: str | None = None
    missing: bool = False


@dataclass(frozen=True)
class Refusal(Mistake):
    """`also` has the mistakes in other arguments."""

    also: tuple[Mistake, ...] = declared(default=(), metadata=IF_SET)

    def response(self, status: int) -> "JSONResponse":
        from starlette.responses import JSONResponse

        return JSONResponse(plain(self), status, {"Retry-After": "2"} if status == 503 else None)


def failure_of(outcome: Outcome, reads_uploads: bool) -> BuildFailed:
    message = outcome.message
    if reads_uploads and (cause := _OF_UPLOADS.get(outcome.failure or "")):
        message = f"Working on your files {cause}. Send smaller or simpler ones, or use the command line."
    return BuildFailed(message, _STATUS[outcome.failure or "bug"], outcome.field)


def unforeseen(error: Exception) -> Refusal:
    fix = "Check that any file that you sent opens in its own program. If it does, please report this."
    return Refusal(f"geargeom met a fault of its own ({reason_of(error)}). {fix}")


def status_of(error: GeargeomError) -> int:
    """400 where another request can avoid it."""
    if isinstance(error, BuildFailed):
        return error.status
    return 400 if isinstance(error, (InputError, DamagedData)) else 500


def refusal_of(error: GeargeomError, front: Front) -> Refusal:
    first, *others = (
        Mistake(spelt(one.message, front), getattr(one, "field", None), isinstance(one, MissingInput))
        for one in (error.errors if isinstance(error, Mistakes) else [error])
    )
    return Refusal(**vars(first), also=tuple(others))
