"""Warns of an input that is given a new value, and of two names that print alike."""

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.maths.marks.symbols import symbol
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s


def warn_if_redefined(builder: ChapterBuilder, step: s.Assignment) -> None:
    before = builder.names.get(step.target.name) if step.target and not step.target.keys else None
    if step.target and before and before.input_at and not builder.in_loop and not builder.formula:
        first = step.expression.terms[0][1] if isinstance(step.expression, e.Sum) else None
        if getattr(first, "name", "") == step.target.name:
            return  # a running total
        where = before.input_at
        builder.warn(
            step.at,
            f"the input {step.target.name} from {where} is redefined",
            "give the new value a name of its own",
        )


def warn_if_lookalike(builder: ChapterBuilder, step: s.Assignment) -> None:
    if step.target and not step.target.keys and not builder.formula:
        name = step.target.name
        if (other := builder.sheet.symbols.setdefault(symbol(name), name)) != name:
            builder.warn(
                step.at,
                f"{name} and {other} are printed as the same symbol by rule, so one is spelt out",
                "rename one",
            )
