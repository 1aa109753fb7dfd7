"""The one error that refused input raises."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple


class Problem(NamedTuple):
    """One reason for a refusal. The message names the value, the limit and the limit's source."""

    field: str
    message: str


class InputError(ValueError):
    """Input that is malformed, or that the approval or the design code does not cover."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    @property
    def fields(self) -> list[str]:
        """The offending fields, in the order of the message."""
        return list(dict.fromkeys(problem.field for problem in self.problems))

    def __str__(self) -> str:
        return "\n".join(problem.message for problem in self.problems)


def refusal(field: str, message: str) -> InputError:
    """An error with a single problem."""
    return InputError(Problem(field, message))


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known name that `word` most resembles, whatever its letter case."""
    names = {name.lower(): name for name in known}
    matches = get_close_matches(word.lower(), names, n=1, cutoff=cutoff)
    return names[matches[0]] if matches else None


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence to append to a message about an unknown name, or nothing."""
    match = nearest(word, known)
    return f" Did you mean {match}?" if match else ""
