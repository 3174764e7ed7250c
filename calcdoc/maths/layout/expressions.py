"""Lays an expression out, in symbols or with its values."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from calcdoc.axes.agreement import match_of
from calcdoc.axes.axis import coordinates, counted
from calcdoc.maths.layout.big_signs import as_variable, lay_out_integral
from calcdoc.maths.layout.calls import lay_out_call
from calcdoc.maths.layout.matrices import is_array, lay_out_entries
from calcdoc.maths.layout.precedence import (
    ATOM,
    LOGIC,
    POWER,
    PRODUCT,
    RELATION,
    SUM,
    LaidOut,
    UndrawableError,
    amount,
    placed,
)
from calcdoc.maths.layout.selections import lay_out_item, lay_out_selected
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks import numbers
from calcdoc.maths.marks.notation import Node
from calcdoc.maths.marks.symbols import power_of_angle, symbol
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.literals import Factors, cancels
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import quoted
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Matrix, Spot, Value, length_of, place_in
from calcdoc.units.labels import GRAVITY, Label, in_si, size_of

_CONSTANTS = {"pi": n.Word("π", "pi"), "e": n.Word("e", "exp(1)"), "inf": n.Word("∞", "1e999")}


@dataclass(frozen=True, slots=True)
class Layout:
    """With `figures`, it substitutes; series then take their value at `station`, of `count`.

    `unworked` collects the calls whose value is substituted without being worked on the page.
    `units` take the place of their own for some values, by id. In a line that `is_algebra`, lists
    are vectors and matrices, and not stations.
    """

    names: Names
    figures: int | None = None
    station: int | None = None
    count: int | None = None
    unworked: list[e.Call] = field(default_factory=list)
    units: Mapping[int, Label] = field(default_factory=dict)
    is_algebra: bool = False
    stated_tests: tuple[e.Expression, ...] = ()  # masks that the line says once for all

    def node(self, expression: e.Expression, least: int = LOGIC, leading: bool = True) -> Node:
        return placed(self.set(expression), least, leading)

    def set(self, expression: e.Expression) -> LaidOut:
        match expression:
            case e.Number(text, unit):
                if self.figures and (shared := self.units.get(id(expression))):
                    own = Amount(in_si(float(text), unit))
                    text, unit = numbers.number_in(own, shared, max(self.figures, 4)), shared
                return amount(numbers.measure(text, unit))
            case e.UnitName(label):
                return amount(numbers.unit(label))
            case e.Constant("gravity"):
                if self.figures is None:
                    return symbol("g_0"), ATOM
                return amount(numbers.measure(f"{size_of(GRAVITY):g}", (("m", 1), ("s", -2))))
            case e.Constant(name):
                return _CONSTANTS[name], ATOM
            case e.Variable():
                return self._variable(expression)
            case e.Given(value):
                return self.value(self.names.fresh("", value))
            case e.Sum([(_, first), *rest]):
                is_in_words = getattr(first, "known", "") == "linspace" and self.figures is None
                terms = [self.node(first, PRODUCT if is_in_words else SUM)]
                for sign, term in rest:
                    terms += [n.PLUS if sign > 0 else n.MINUS, self.node(term, PRODUCT, False)]
                return n.row(*terms), SUM
            case e.Product(factors):
                return self._product(factors)
            case e.Operation("**", base, exponent):
                return self._power(base, exponent), POWER
            case e.Operation(_, left, right):
                word = n.Word("mod", "%")
                sides = self.node(left, POWER), self.node(right, POWER, False)
                return n.row(sides[0], n.SPACE, word, n.SPACE, sides[1]), RELATION
            case e.Prefixed("-", operand):
                return n.row(n.NEGATIVE, self.node(operand, PRODUCT, False)), PRODUCT
            case e.Prefixed("not", operand):
                return n.row(n.Word(say("not"), "not"), n.SPACE, self.node(operand, SUM)), LOGIC
            case e.Prefixed(absolute=absolute) if absolute and self.figures:
                return self.value(self.names.fresh("", absolute))
            case e.Prefixed(_, operand) | e.Choice(_, _, operand):
                return self.set(operand)
            case e.Comparison([first, *rest], relations):
                parts = [self.node(first, SUM)]
                for relation, operand in zip(relations, rest, strict=True):
                    whole = replace(self, station=None) if "in" in relation else self
                    parts += [n.RELATIONS[relation], whole.node(operand, SUM)]
                return n.row(*parts), RELATION
            case e.Logic(operator, operands, ran):
                tried = operands if self.figures is None else operands[:ran]
                word = n.Word(say(operator), operator)
                nodes = [self.node(operand, RELATION) for operand in tried]
                return n.joined(nodes, n.SPACE, word, n.SPACE), LOGIC
            case e.Listing():
                return self._listing(expression)
            case e.Picked(_, options, index):
                return self.set(options.members[index])
            case e.Each(term, _, terms):
                if self.figures is None:
                    return self.set(term)
                place = self.index_in(expression.value) if expression.value else None
                place = None if place is None else place_in(expression.value, place)
                if place is None or place >= len(terms):
                    raise UndrawableError
                return self.set(terms[place])
            case e.Selected():
                return lay_out_selected(self, expression)
            case e.Integral():
                return lay_out_integral(self, expression)
            case e.Call():
                return lay_out_call(self, expression)
        raise UndrawableError

    def _listing(self, listing: e.Listing) -> LaidOut:
        members, station = listing.members, self.station
        if listing.whole and self.figures is None:
            return self.set(listing.whole)
        if self.is_algebra:
            return lay_out_entries(self, listing)
        if isinstance(station, Spot):
            place = match_of(listing.axis or counted(len(members)), station.axes)
            if place is None or station.axes[place].count != len(members):
                raise UndrawableError
            return self.set(members[coordinates(station.axes, station)[place]])
        if station is not None and len(members) == self.count:
            return self.set(members[station])
        if listing.axis and listing.axis.names and self.figures is None:
            cases = (
                n.row(n.Word(say("for")), n.SPACE, quoted(name))
                for name in listing.axis.printed_names
            )
            return n.Fence("{", "", n.Stack(tuple(map(self.node, members)), tuple(cases))), SUM
        return n.Fence("[", "]", self.listed(members)), ATOM

    def listed(self, members: tuple[e.Expression, ...]) -> Node:
        return n.joined([self.node(one) for one in members], n.COMMA)

    def value(self, definition: Definition) -> LaidOut:
        index = self.index_in(definition.value)
        if definition.is_vector != self.is_algebra and index is None:
            definition = replace(definition, is_vector=self.is_algebra)
        printed = definition.printed(index, self.figures or numbers.AS_DEFINED)
        return amount(n.linked(printed, definition.anchor))

    def index_in(self, value: Value) -> int | None:
        count = length_of(value)
        if count is None or self.station is None:
            return None
        if count != self.count and not isinstance(self.station, Spot):
            raise UndrawableError
        return self.station

    def _variable(self, variable: e.Variable) -> LaidOut:
        definition = self.names.of(variable)
        if self.figures is not None:
            if variable.is_bound and variable.value is None:
                if variable.keys:
                    raise UndrawableError
                return as_variable(definition.symbol), ATOM
            if variable.value is None and not self.names.find(variable):
                raise UndrawableError
            if shared := self.units.get(id(variable)):
                definition = replace(definition, unit=shared, typed=(), format="")
            return self.value(definition)
        whole = self.names.owner(variable)
        if whole and whole.axes:
            whole = self.names.of(replace(variable, value=whole.value, keys=(), position=None))
            if item := lay_out_item(self, variable, whole):
                return item
        return n.linked(definition.symbol, definition.anchor), ATOM

    def _power(self, base: e.Expression, exponent: e.Expression) -> Node:
        if self.is_algebra and isinstance(getattr(base, "value", None), Matrix):
            raise UndrawableError
        match exponent:
            case e.Product([(1, e.Number(top, ())), (-1, e.Number(bottom, ()))]):
                below = self.node(e.Number(bottom), ATOM, False)
                upper = n.row(numbers.digits(top), n.SLASH, below)
            case _:
                upper = self.node(exponent)
        lower = self.node(base, ATOM, False)
        if isinstance(lower, n.OfAngle):
            return power_of_angle(lower, upper)
        if isinstance(lower, n.Script) and lower.sup is None and not lower.primes:
            return replace(lower, sup=upper)
        return n.Script(lower, sup=upper)

    def _product(self, factors: Factors) -> LaidOut:
        """Factors up to a division go above one stroke, and the divisors that follow go below."""
        if self.is_algebra and sum(is_array(factor) for _, factor in factors) > 1:
            raise UndrawableError  # entry by entry, it would be read as a product of matrices
        negative = False
        # −a/b, not a fraction with the sign in its numerator.
        if any(sign < 0 for sign, _ in factors):
            match factors[0][1]:
                case e.Prefixed("-", operand):
                    negative, factors = True, ((1, operand), *factors[1:])
                case e.Number(text, unit) if text.startswith("-"):
                    negative, factors = True, ((1, e.Number(text[1:], unit)), *factors[1:])
        groups: list[tuple[list[tuple[LaidOut, bool]], list[tuple[LaidOut, bool]]]] = [([], [])]
        for sign, factor, is_unit in self._factors(factors):
            if sign > 0 and groups[-1][1]:
                groups.append(([], []))
            groups[-1][sign < 0].append((factor, is_unit))
        parts: list[tuple[LaidOut, bool]] = []
        for above, below in groups:
            if below:
                fraction = n.Fraction(self._multiplied(above)[0], self._multiplied(below)[0])
                parts.append(((fraction, POWER), False))
            else:
                parts += above
        whole = self._multiplied(parts)
        return (n.row(n.NEGATIVE, placed(whole, PRODUCT, False)), PRODUCT) if negative else whole

    def _factors(self, factors: Factors) -> list[tuple[int, LaidOut, bool]]:
        """Each factor with its sign, and whether it is a bare unit."""
        out: list[tuple[int, LaidOut, bool]] = []
        for index, (sign, factor) in enumerate(factors):
            if isinstance(factor, e.UnitName) and cancels(list(factors[: index + 1])):
                over = self._over_unit(factors[index - 1][1], factor.label)
                out[-1] = 1, over, False
            else:
                out.append((sign, self.set(factor), isinstance(factor, e.UnitName)))
        return out

    def _over_unit(self, value: e.Expression, label: Label) -> LaidOut:
        """`f_c / MPa`, which substitutes as the bare number of MPa."""
        if self.figures is None:
            return n.Fraction(self.node(value), numbers.unit(label)), POWER
        if getattr(value, "value", True) is None:
            raise UndrawableError
        if isinstance(value, e.Prefixed):
            inner = self._over_unit(value.operand, label)
            negative = n.row(n.NEGATIVE, placed(inner, PRODUCT, False)), PRODUCT
            return negative if value.operator == "-" else inner
        assert isinstance(value, e.Variable | e.Given)
        found = self.names.of(
            value if isinstance(value, e.Variable) else e.Variable("", value.value)
        )
        index = self.index_in(found.value)
        if index is None and length_of(found.value) is not None:
            raise UndrawableError
        return amount(
            n.linked(numbers.digits(found.number(index, self.figures, label)), found.anchor)
        )

    def _multiplied(self, factors: list[tuple[LaidOut, bool]]) -> LaidOut:
        if len(factors) == 1:
            return factors[0][0]
        parts: list[Node] = []
        after_unit = False
        for factor, is_unit in factors:
            is_last_sum = factor is factors[-1][0] and isinstance(factor[0], n.Big)
            node = factor[0] if is_last_sum else placed(factor, PRODUCT, leading=not parts)
            if parts:
                cross = not is_unit and (self.figures is not None or _run_together(parts[-1], node))
                parts.append(
                    n.TIMES if cross or after_unit else n.BEFORE_UNIT if is_unit else n.BESIDE
                )
            parts.append(node)
            after_unit = is_unit or _ends_in_unit(node)
        return n.row(*parts), PRODUCT


def _last_mark(node: Node) -> Node:
    while isinstance(node, n.Script) or (isinstance(node, n.Row) and node.items):
        node = node.base if isinstance(node, n.Script) else node.items[-1]
    return node


def _ends_in_unit(node: Node) -> bool:
    last = _last_mark(node)
    return isinstance(last, n.Word) and last.python is not None and last not in _CONSTANTS.values()


def _run_together(left: Node, right: Node) -> bool:
    """Whether two factors side by side could be read as one number or one name."""
    last, first = _last_mark(left), n.first_mark(right)
    if isinstance(left, n.OfAngle):
        return True  # cot θ z would be the cot of θ z
    if isinstance(first, n.Digits) or (isinstance(first, n.Fraction) and _is_numeric(first)):
        return True
    if isinstance(last, n.Fraction) and isinstance(first, n.Fraction):
        return True
    named = [isinstance(mark, n.Word) and len(mark.text) > 1 for mark in (last, first)]
    is_symbol = isinstance(first, n.Word) and first.python is None
    return named[0] or (named[1] and is_symbol and not isinstance(last, n.Digits))


def _is_numeric(fraction: n.Fraction) -> bool:
    return isinstance(n.first_mark(fraction.above), n.Digits)
