"""The stack of layers."""

import functools
import json
import math
import numbers
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import jpype
import numpy as np

from layered_fmm._arrays import Complexes, Reals
from layered_fmm._jvm import Java, bridge, java, python_errors, start
from layered_fmm._warnings import warn


class Medium:
    """A stack of planar layers at one frequency. It takes the medium file's keys.

    Args:
        frequency, omega, wavelength: exactly one, as a number or with a unit ("2.4 GHz").
        interfaces: heights, descending; z points up.
        layers: a dict for each layer from the top down, with any of `name`, `epsilon` or `index`,
            `loss_tangent`, `mu`, `conductivity` or `resistivity`, and `pec`.
        units: "si" or "normalized".
        convention: "physics" for exp(-iωt), or "engineering" for exp(+jωt).

    `print(medium)` shows what was understood.
    """

    def __init__(self, **keys: object) -> None:
        given = {key: value for key, value in keys.items() if value is not None}
        text = json.dumps(_plain(given))
        self._read(lambda warnings: bridge().medium(text, warnings))

    @classmethod
    def from_file(cls, path: str | os.PathLike[str]) -> "Medium":
        """Reads a medium file, as the command line does."""
        with Path(path).open("rb") as file:
            content = file.read(bridge().MEDIUM_FILE_BYTES + 1)
        medium = cls.__new__(cls)
        medium._read(lambda warnings: bridge().mediumFile(content, os.fspath(path), warnings))
        return medium

    def to_dict(self) -> dict[str, Any]:
        """Keys that give exactly this medium again: to `Medium`, or as JSON to the command line."""
        return dict(json.loads(self._json))

    @property
    def omega(self) -> float:
        """The angular frequency."""
        return float(self._java.omega())

    @property
    def frequency(self) -> float:
        """ω / 2π."""
        return self.omega / (2 * math.pi)

    @property
    def wavelength(self) -> float:
        """The wavelength in vacuum."""
        return float(self._java.units().speedOfLight()) / self.frequency

    @property
    def interfaces(self) -> Reals:
        """The heights of the interfaces."""
        return np.array(self.to_dict()["interfaces"], dtype=np.float64)

    @property
    def permittivity(self) -> Complexes:
        """Each layer's absolute ε, with its conductivity; NaN for a perfect conductor."""
        return self._by_layer(self._java.permittivity)

    @property
    def permeability(self) -> Complexes:
        """Each layer's absolute μ; NaN for a perfect conductor."""
        return self._by_layer(self._java.permeability)

    @property
    def wavenumber(self) -> Complexes:
        """Each layer's k = ω√(εμ); NaN for a perfect conductor."""
        return self._by_layer(self._java.wavenumber)

    def __str__(self) -> str:
        return "\n".join(str(line) for line in bridge().echo(self._java))

    def __repr__(self) -> str:
        return f"Medium({', '.join(f'{key}={value!r}' for key, value in self.to_dict().items())})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Medium) and self._json == other._json

    def __hash__(self) -> int:
        return hash(self._json)

    def __getstate__(self) -> str:
        return self._json

    def __setstate__(self, text: str) -> None:
        self._read(lambda warnings: bridge().medium(text, warnings))

    @functools.cached_property
    def _green(self) -> Java:
        return java("GreenFunction")(self._java)

    def _read(self, parse: Callable[[Java], Java]) -> None:
        with python_errors():
            warnings = jpype.JClass("java.util.ArrayList")()
            self._java: Java = parse(warnings)
            self._json: str = str(bridge().json(self._java))
        warn(warnings)

    def _by_layer(self, value_of: Callable[[int], Java]) -> Complexes:
        values = np.full(self._java.layerCount(), np.nan, dtype=np.complex128)
        for layer in range(len(values)):
            if not self._java.isPec(layer):
                values[layer] = complex(value_of(layer).re(), value_of(layer).im())
        return values.conj() if self.to_dict()["convention"] == "engineering" else values


def java_medium(medium: Medium) -> Java:
    """Java's Medium."""
    if not isinstance(medium, Medium):
        raise ValueError(
            f"medium is of type {type(medium).__name__};"
            " expected Medium(...) or Medium.from_file(path)"
        )
    start()
    return medium._java


def _plain(value: object) -> object:
    """The value in JSON's types. What has none goes as text, for Java to refuse by its key."""
    if isinstance(value, np.ndarray | np.generic) or hasattr(value, "to_numpy"):
        value = np.asarray(value).tolist()
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, Mapping):
        return {str(key): _plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple | range):
        return [_plain(entry) for entry in value]
    if isinstance(value, int):
        return value
    if isinstance(value, numbers.Complex):
        number = complex(value)
        return number.real if number.imag == 0 else str(number)
    return str(value)
