"""Turns keyword arguments into Java's settings."""

import numbers

from layered_fmm._jvm import ClassFinder, Java

_FIELD_SETS = {"E": "E", "H": "H", "EH": "BOTH", "HE": "BOTH"}
_MOST_BYTES = 2**63 - 1


def settings(
    java: ClassFinder,
    *,
    tolerance: float,
    fields: str = "E",
    part: str = "total",
    method: str = "fmm",
    order: int | None = None,
    threads: int | None = None,
    partitions: int | None = None,
    memory: float | None = None,
) -> Java:
    """Java's Settings."""
    if not isinstance(tolerance, numbers.Real):
        raise ValueError(f"tolerance is {tolerance!r}; expected a number such as 1e-6")
    result = (
        java("model.Settings")
        .defaults()
        .withTolerance(float(tolerance))
        .withFields(java("model.FieldSet").valueOf(field_set(fields)))
        .withPart(part_of_field(java, part))
        .withMethod(java("model.Method").valueOf(_choice("method", method, "fmm", "direct")))
    )
    if order is not None:
        result = result.withOrder(count("order", order))
    if threads is not None:
        result = result.withThreads(count("threads", threads))
    if partitions is not None:
        result = result.withPartitions(count("partitions", partitions))
    if memory is not None:
        if isinstance(memory, bool) or not (isinstance(memory, numbers.Real) and memory >= 0):
            raise ValueError(f"memory is {memory!r}; expected a number of bytes such as 2e9")
        result = result.withPlanMemory(int(min(memory, _MOST_BYTES)))
    return result


def field_set(fields: str) -> str:
    """The name of Java's FieldSet: E, H or BOTH."""
    letters = str(fields).upper().replace(",", "").replace(" ", "")
    if letters not in _FIELD_SETS:
        raise ValueError(f"fields is {fields!r}; expected 'E', 'H' or 'E,H'")
    return _FIELD_SETS[letters]


def part_of_field(java: ClassFinder, part: str) -> Java:
    """Java's Part."""
    return java("model.Part").valueOf(_choice("part", part, "total", "free", "reaction"))


def count(name: str, value: object) -> int:
    """The value, if it fits Java's int."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise ValueError(f"{name} is {value!r}; expected a whole number")
    if abs(int(value)) >= 2**31:
        raise ValueError(f"{name} is {value}; expected a smaller number")
    return int(value)


def _choice(name: str, value: str, *choices: str) -> str:
    if str(value).lower() not in choices:
        raise ValueError(f"{name} is {value!r}; expected {' or '.join(map(repr, choices))}")
    return value.upper()
