"""Small modules for tests of the command line, each with a known finding or none."""

from __future__ import annotations

# The line of the finding in a faulty module, and of the first line of a body.
FAULT_LINE = 3


def module(name: str, body: str = 'f() -> ok.') -> str:
    return f'-module({name}).\n-export([f/0]).\n{body}\n'


def faulty(name: str) -> str:
    """A module with one error, `bad-spec`, which does not keep it from being checked."""
    return module(name, '-spec f() -> no_such_type().\nf() -> ok.')


def needing(name: str, condition: str) -> str:
    """A module that is clean only if the preprocessor finds the condition true."""
    return module(name, f'-if({condition}).\nf() -> ok.\n-endif.\n-spec f() -> ok.')


def provider(name: str) -> str:
    """A module that exports one type, t()."""
    return module(name, '-export_type([t/0]).\n-type t() :: ok.\nf() -> ok.')


def probing(name: str, other: str) -> str:
    """A module that has one error, `bad-spec`, only if softcheck finds the other module."""
    return module(name, f'-spec f() -> {other}:no_such_type().\nf() -> ok.')
