"""Telling the caller how their input was read, in the words of this package."""

import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

FLAG = re.compile(r"(?<=[ (])--([a-z-]+)(?: (sum|max|number|input)\b)?")
K_FLAG = re.compile(r"\(-k (\d+)")

LOGGER = logging.getLogger("kcut")


def note(text: str) -> None:
    """For a guess, or for something that was left out. Python prints these by default."""
    LOGGER.warning("%s", text)


def inform(*sentences: str | None) -> None:
    """For a rule of the manual that was followed. These are shown only on request."""
    for sentence in filter(None, sentences):
        LOGGER.info("%s", with_keywords(sentence))


def pass_on(sentences: Iterable[str]) -> None:
    for sentence in sentences:
        note(with_keywords(sentence))


def note_on_file(path: object, sentences: list[str]) -> None:
    for sentence in sentences:
        note(f"{path}: {with_keywords(sentence)}")


@contextmanager
def errors_with_keywords() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        if type(error) is ValueError:
            error.args = (with_keywords(str(error)),)
        raise


def with_keywords(sentence: str) -> str:
    """The library names options as the command's flags."""
    return K_FLAG.sub(r"(k=\1", FLAG.sub(as_keyword, sentence))


def as_keyword(flag: re.Match[str]) -> str:
    name = flag[1].replace("-", "_")
    if name == "no_header":
        return "header=False"
    return f'{name}="{flag[2]}"' if flag[2] else name
