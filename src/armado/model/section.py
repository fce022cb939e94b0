"""A cross-section as its file describes it."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from armado.model.beam import ShearOptions, StressBlock
from armado.model.errors import InputError
from armado.model.fields import Choice, Diameter, Flag, Label, Quantity, Table, Whole
from armado.model.member import Member
from armado.model.reinforcement import Spacing, bar_area
from armado.text import _

MOST_VERTICES = 1000
MOST_BARS = 1000
MOST_ACTIONS = 1000

Extent = Annotated[float, Quantity("cm", 5, 2000)]
Coordinate = Annotated[float, Quantity("cm", -1e5, 1e5)]
Vertex = Annotated[tuple[Coordinate, ...], Field(min_length=2, max_length=2)]
Ring = Annotated[tuple[Vertex, ...], Field(min_length=3, max_length=MOST_VERTICES)]
Force = Annotated[float, Quantity("kN", -1e7, 1e7)]
Moment = Annotated[float, Quantity("kN·m", -1e7, 1e7)]


class Bar(Table):
    """One bar. For design its position alone is enough."""

    x: Coordinate
    y: Coordinate
    diameter: Diameter | None = None
    area: Annotated[float, Quantity("cm²", 0, 1e5)] | None = None

    @classmethod
    def _expanded(cls, data: Any) -> Any:
        is_pair = isinstance(data, Sequence) and not isinstance(data, str) and len(data) == 2
        return {"x": data[0], "y": data[1]} if is_pair else data

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if self.diameter is not None and self.area is not None:
            raise InputError(_("give diameter or area, not both"), ("area",))
        return self

    @property
    def size(self) -> float | None:
        """Its area, however it was given."""
        return self.area if self.diameter is None else float(bar_area(self.diameter))


class SectionStirrups(Table):
    """Closed stirrups."""

    diameter: Diameter
    legs: Annotated[int, Whole(2, 30)] = 2
    spacing: Spacing


class SectionSteel(Table):
    """What `design` gives; it takes the place of the bars and stirrups under `section`."""

    bars: Annotated[tuple[Bar, ...], Field(max_length=MOST_BARS)] | None = None
    stirrups: SectionStirrups | None = None


class Shape(SectionSteel):
    """A rectangle, T, circle, ring or polygon, and where its steel lies."""

    bw: Extent | None = None
    h: Extent | None = None
    bf: Extent | None = None
    hf: Annotated[float, Quantity("cm", 2, 500)] | None = None
    diameter: Extent | None = None
    inner_diameter: Annotated[float, Quantity("cm", 1, 2000)] | None = None
    outline: Ring | None = None
    holes: Annotated[tuple[Ring, ...], Field(max_length=50)] = ()
    d: Annotated[float, Quantity("cm", 3, 2000)] | None = None
    d2: Annotated[float, Quantity("cm", 0.5, 500)] | None = None
    layout: Annotated[str, Choice("two-faces", "corners", "four-faces", "circle")] | None = None
    count: Annotated[int, Whole(2, MOST_BARS)] | None = None
    bar_diameter: Diameter | None = None


class Bending(Table):
    """An axial force with its moments; `M` is another name for `My`."""

    name: Label | None = None
    N: Force = 0.0
    M: Moment | None = None
    Mx: Moment = 0.0
    My: Moment | None = None

    @model_validator(mode="after")
    def _one_name(self) -> Self:
        if self.M is not None and self.My is not None:
            raise InputError(_("M is My; give only one of them"), ("M",))
        return self

    @property
    def forces(self) -> tuple[float, float, float]:
        """N, Mx and My."""
        return self.N, self.Mx, self.M or self.My or 0.0


class Action(Bending):
    """Design values that act together."""

    V: Force = 0.0
    T: Moment = 0.0


class SectionOptions(ShearOptions):
    """Choices of method."""

    stress_block: StressBlock | None = None
    steel_curve: Annotated[str, Choice("bilinear", "curved")] = "bilinear"
    ductility: Flag = True
    x_over_d: Annotated[float, Quantity("", 0.01, 1)] | None = None


class Section(Member):
    """One cross-section under any number of actions."""

    name: Label = "S1"
    section: Shape
    actions: Annotated[tuple[Action, ...], Field(max_length=MOST_ACTIONS)] = ()
    service: Annotated[tuple[Bending, ...], Field(max_length=MOST_ACTIONS)] = ()
    options: SectionOptions = SectionOptions.model_construct()
    reinforcement: SectionSteel | None = None

    @classmethod
    def _expanded(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and isinstance(data.get("actions"), Mapping):
            return {**data, "actions": [data["actions"]]}
        return data

    @property
    def stress_block(self) -> str:
        """The rectangular block for two layers, as in the tables; else the parabola."""
        two_layers = self.section.d is not None or self.options.x_over_d is not None
        return self.options.stress_block or ("rectangular" if two_layers else "parabola")
