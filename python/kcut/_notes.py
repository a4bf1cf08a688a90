"""Telling the caller how their input was read."""

import logging

LOGGER = logging.getLogger("kcut")


def note(*sentences: str) -> None:
    """For a guess, or for something that was left out. Python prints these by default."""
    for sentence in sentences:
        LOGGER.warning("%s", sentence)


def inform(*sentences: str | None) -> None:
    """For a rule of the manual that was followed. These are shown only on request."""
    for sentence in filter(None, sentences):
        LOGGER.info("%s", sentence)


def note_on_file(path: object, sentences: list[str]) -> None:
    note(*(f"{path}: {sentence}" for sentence in sentences))
