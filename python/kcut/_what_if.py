"""The links that a scenario fails or adds, from the forms that callers name them in."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Any

from ._build import plain_number
from ._names import Names, Number


def listed(items: Iterable[Any], what: str) -> list[Any]:
    """One name would be taken for a list of its letters."""
    if isinstance(items, str):
        raise TypeError(f"{what} is a list; write [{items!r}]")
    return list(items)


def places_of(
    wanted: list[Any], names: Names, links: list[tuple[int, int, str, str | None]]
) -> list[int]:
    """The places among `links` of those that are `wanted`."""
    by_id: dict[Hashable, list[int]] = defaultdict(list)
    by_ends: dict[frozenset[int], list[int]] = defaultdict(list)
    for place, (u, v, _, text) in enumerate(links):
        by_id[repr(names.link_id(text))].append(place)
        by_ends[frozenset((u, v))].append(place)

    def between(u: Any, v: Any) -> list[int]:
        if places := by_ends.get(frozenset((names.index(u), names.index(v)))):
            return places
        raise ValueError(f"no link joins {u!r} and {v!r}")

    found: set[int] = set()
    for link in wanted:
        if hasattr(link, "source") and hasattr(link, "id"):
            alike = [it for it in between(link.source, link.target) if it not in found]
            alike = [it for it in alike if names.link_id(links[it][3]) == link.id]
            as_heavy = [it for it in alike if names.weight(links[it][2]) == link.weight]
            if not alike:
                raise ValueError(f"the graph has no {link!r}, or it is listed twice")
            found.add((as_heavy or alike)[0])
        elif isinstance(link, tuple | list) and len(link) == 2:
            found.update(between(*link))
        elif len(places := by_id[repr(link)]) == 1 and link is not None:
            found.update(places)
        else:
            raise ValueError(f"{len(places)} links have the id {link!r}; give one as (u, v)")
    return sorted(found)


def new_links(
    rows: Iterable[Any], names: Names, is_weighted: bool
) -> list[tuple[int, int, Number, Any]]:
    """The ends, the weight and the id of each row that is no self-loop."""
    added = []
    for row in rows:
        if hasattr(row, "source"):
            weight = row.capacity if hasattr(row, "capacity") else row.weight
        elif len(row) == 3 or (len(row) == 2 and not is_weighted):
            weight = row[2] if len(row) == 3 else 1
        else:
            raise ValueError(f"expected a link as (u, v, capacity), not {row!r}")
        u, v = names.index(row[0]), names.index(row[1])
        if u != v:
            added.append((u, v, plain_number(weight), getattr(row, "id", None)))
    return added
