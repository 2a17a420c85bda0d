"""What is marked on the views of a unit or a drive: where sections are cut, and where to lift."""

from collections.abc import Iterable

from geargeom.drawing.layout.symbols import CentreOfGravity, CuttingPlane
from geargeom.drawing.layout.views import View
from geargeom.drawing.load_rows import centre_mark
from geargeom.drawing.shapes import touches
from geargeom.drawing.words import Words
from geargeom.loads.body import FreeBody
from geargeom.spec.values import Vec


def draw_cut(views: Iterable[View], letter: str, at: Vec, sight: Vec, radius: float) -> None:
    """A plane square to the axis `sight`, in a view that shows that axis at full length; if it can, unhidden."""

    def hidden(view: View) -> int:
        flank = sight.cross(view.camera.eye) * radius
        return sum(not touches(view.outline, view.camera(at + flank * hand)) for hand in (-1, 1))

    beside = [view for view in views if not view.camera.end_on(sight)]
    view = min(beside, key=lambda view: (hidden(view), len(view.labels), len(view.dimensions)))
    view.labels.append(CuttingPlane(letter, view.camera(at), radius, sight=view.camera(sight)))


def draw_centre_of_gravity(views: Iterable[View], body: FreeBody) -> None:
    """In the first two views, which between them give all three of its coordinates."""
    if centre := body.centre_of_gravity:
        for view in list(views)[:2]:
            view.labels.append(CentreOfGravity(f"G{centre_mark(body)}", view.camera(centre)))


def lifting_notes(body: FreeBody, mass: str, words: Words) -> list[str]:
    """`mass` is the body's, as the sheet's data box has it."""
    centre = body.centre_of_gravity
    if centre is None:
        return [words("lifting unknown")]
    place = {name: words.number(round(value) + 0.0) for name, value in zip("xyz", centre.xyz, strict=True)}
    sentences = [words("lifting", mass=mass, **place), words("centre assumed") if centre_mark(body) else ""]
    return [" ".join(filter(None, (*sentences, words("lifting adds"))))]
