"""The loads on a beam. Each type reads its intensities in its own unit."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import model_validator

from armado.model.errors import InputError
from armado.model.fields import (
    Choice,
    Flag,
    OneOrList,
    Quantity,
    Reader,
    Size,
    Table,
    Whole,
    at,
    validated,
)
from armado.text import _

CHARACTERISTIC = ("g", "q", "w")
COMBINED = ("ultimate", "rare", "frequent", "quasi_permanent")

_TYPE = Choice("distributed", "point", "moment", "torque")
_UNITS = {"distributed": "kN/m", "point": "kN", "moment": "kN·m"}

Position = Annotated[float, Quantity("m", 0, 40)]
# One value, or the values at the left and right ends of a trapezoid; already in N and mm.
Intensity = Annotated[tuple[float, ...], Reader(tuple, form="intensity")]


class Load(Table):
    """One entry of `loads`."""

    type: Annotated[str, _TYPE] = "distributed"
    span: Annotated[int, Whole(1, 1000)] | None = None
    g: Intensity | None = None
    q: Intensity | None = None
    w: Intensity | None = None
    ultimate: Intensity | None = None
    rare: Intensity | None = None
    frequent: Intensity | None = None
    quasi_permanent: Intensity | None = None
    start: Position | None = None
    end: Position | None = None
    at: Position | None = None
    age: Annotated[float, Quantity("months", 0.1, 1200)] | None = None
    from_beam: Flag = False
    beam_depth: Size | None = None

    @model_validator(mode="after")
    def _keys_fit_together(self) -> Self:
        characteristic = [key for key in CHARACTERISTIC if getattr(self, key) is not None]
        combined = [key for key in COMBINED if getattr(self, key) is not None]
        if characteristic and combined:
            raise InputError(
                _("give g, q and w, or combined values, not both in one load"), (combined[0],)
            )
        if combined and self.ultimate is None:
            raise InputError(_("a combined load needs its ultimate value"), ("ultimate",))
        if not characteristic and not combined:
            raise InputError(_("this load has no value; give g, q or w, or ultimate"))
        if self.type in ("point", "moment") and self.at is None:
            raise InputError(_("say where the load is, in m from the span's left axis"), ("at",))
        if self.type == "distributed" and self.at is not None:
            raise InputError(
                _('a distributed load takes start and end; for a point load add type = "point"'),
                ("at",),
            )
        for key in ("start", "end") if self.at is not None else ():
            if getattr(self, key) is not None:
                raise InputError(_("a concentrated load takes only at; remove this key"), (key,))
        if self.from_beam and self.type != "point":
            raise InputError(_('this key needs type = "{type}"', type="point"), ("from_beam",))
        if self.beam_depth is not None and not self.from_beam:
            raise InputError(_("this key needs from_beam = true"), ("beam_depth",))
        return self

    def combined(self, state: str) -> tuple[float, ...] | None:
        """The value in a combination; one left out takes the value before it."""
        earlier = COMBINED[: COMBINED.index(state) + 1]
        values = (getattr(self, key) for key in reversed(earlier))
        return next((value for value in values if value is not None), None)


def _intensity(kind: str, concentrated: bool) -> OneOrList:
    unit = _UNITS.get(kind) or ("kN·m" if concentrated else "kN·m/m")
    most = 5e4 if concentrated else 5e3
    return OneOrList(Quantity(unit, -most, most), 1 if concentrated else 2)


def _read(given: Any) -> Load:
    if not isinstance(given, Mapping):
        return validated(Load, given)
    kind = at(("type",), _TYPE.read, given.get("type") or "distributed")
    reader = _intensity(kind, kind in ("point", "moment") or given.get("at") is not None)
    values = {
        key: at((key,), reader.read, given[key])
        for key in CHARACTERISTIC + COMBINED
        if given.get(key) is not None
    }
    return validated(Load, {**given, **values})


def _write(load: Load) -> dict[str, Any]:
    writer = _intensity(load.type, load.at is not None)
    table = load.model_dump(exclude_unset=True, exclude_none=True)
    return {k: writer.write(v) if k in CHARACTERISTIC + COMBINED else v for k, v in table.items()}


read_load = Reader(_read, _write, "table")
