# SPDX-License-Identifier: GPL-2.0-only
"""Replaces a library's functions so that a program that inspects them sees no change."""

from __future__ import annotations

import functools
import inspect
import weakref
from typing import Any, Callable

Function = Callable[..., Any]

_originals: weakref.WeakKeyDictionary[Function, Function] = weakref.WeakKeyDictionary()


def wrap(original: Function, substitute: Function) -> Function:
    """Return a function that looks like the original, and calls substitute(original, ...)."""
    @functools.wraps(original)
    def wrapper(*arguments: object, **keywords: object) -> Any:
        return substitute(original, *arguments, **keywords)

    # Programs count display's arguments with getfullargspec(), which ignores __wrapped__.
    setattr(wrapper, "__signature__", inspect.signature(original))
    _originals[wrapper] = original
    return wrapper


def replace(owner: type, name: str, substitute: Function) -> None:
    """Wrap a method, if the class has it and does not inherit it wrapped."""
    method = inspect.getattr_static(owner, name, None)
    if inspect.isfunction(method) and method not in _originals:
        setattr(owner, name, wrap(method, substitute))


def unwrapped(method: Function) -> Function:
    """Return the library's own function."""
    return _originals.get(method, method)


def arguments_of(method: Function, *arguments: object, **keywords: object) -> dict[str, Any]:
    """Return the arguments of a call by name, with the defaults, and without self."""
    bound = _signature(method).bind(*arguments, **keywords)
    bound.apply_defaults()
    return dict(list(bound.arguments.items())[1:])


_signature = functools.lru_cache(maxsize=None)(inspect.signature)
