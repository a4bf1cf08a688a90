"""Telling the caller of each guess, and of whatever is probably not what they meant."""

import logging
import re
from collections.abc import Iterable

FLAG = re.compile(r"--([a-z-]+)(?: (sum|max|number|input)\b)?")
K_FLAG = re.compile(r"\(-k (\d+)")


def note(text: str) -> None:
    logging.getLogger("kcut").warning("%s", text)


def pass_on(sentences: Iterable[str | None]) -> None:
    """The library's notes, with keywords in place of the command's flags."""
    for sentence in filter(None, sentences):
        note(K_FLAG.sub(r"(k=\1", FLAG.sub(as_keyword, sentence)))


def note_on_file(path: object, sentences: list[str]) -> None:
    for sentence in sentences:
        note(f"{path}: {FLAG.sub(as_keyword, sentence)}")


def as_keyword(flag: re.Match[str]) -> str:
    name = flag[1].replace("-", "_")
    return f'{name}="{flag[2]}"' if flag[2] else name
