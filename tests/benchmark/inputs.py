"""The benchmark's inputs. Each generator is seeded, and yields the operations of one schedule."""

from collections.abc import Iterable, Iterator
from random import Random
from typing import NamedTuple


class Operation(NamedTuple):
    kind: str
    transaction: int
    item: str = ""

    def __str__(self) -> str:
        return f"{self.kind}{self.transaction}" + (f"({self.item})" if self.item else "")


def exercise(random: Random) -> Iterator[Operation]:
    """Two to five transactions of one to four accesses; one in ten aborts."""
    items = "ABCD"[: random.randint(2, 4)]
    left = {number: random.randint(1, 4) for number in range(1, random.randint(3, 6))}
    while left:
        number = random.choice(list(left))
        left[number] -= 1
        if left[number] >= 0:
            yield Operation(random.choice("RW"), number, random.choice(items))
        else:
            del left[number]
            yield Operation("A" if random.randrange(10) == 0 else "C", number)


def log(size: int, random: Random) -> Iterator[Operation]:
    """Sixteen clients, whose transactions use eight of 100,000 rows that no other is using."""
    number_of = list(range(1, 17))
    rows_of: list[set[int]] = [set() for _ in number_of]
    in_use: set[int] = set()
    for _ in range(size):
        client = random.randrange(len(number_of))
        if len(rows_of[client]) == 8:
            yield Operation("C", number_of[client])
            in_use -= rows_of[client]
            number_of[client], rows_of[client] = max(number_of) + 1, set()
            continue
        while (row := random.randrange(100_000)) in in_use:
            pass
        in_use.add(row)
        rows_of[client].add(row)
        yield Operation(random.choice("RW"), number_of[client], f"k{row}")


def hot(size: int, _: Random) -> Iterator[Operation]:
    """One counter, incremented by each transaction in turn."""
    for step in range(size):
        yield Operation("RWC"[step % 3], step // 3 + 1, "A" if step % 3 < 2 else "")


def busy(size: int, random: Random) -> Iterator[Operation]:
    """Eight clients, whose transactions of eight accesses contend for 200 rows."""
    number_of = list(range(1, 9))
    done = [0 for _ in number_of]
    for _ in range(size):
        client = random.randrange(len(number_of))
        done[client] += 1
        if done[client] <= 8:
            yield Operation(random.choice("RW"), number_of[client], f"k{random.randrange(200)}")
        else:
            yield Operation("C", number_of[client])
            number_of[client], done[client] = max(number_of) + 1, 0


def ring(size: int, _: Random) -> Iterator[Operation]:
    """Each of `size` transactions reads from the one before it, and the first from the last."""
    for link in range(size):
        yield Operation("W", link + 1, f"k{link}")
        yield Operation("R", (link + 1) % size + 1, f"k{link}")


def _histories(numbers: list[int], random: Random) -> dict[int, list[tuple[int, Operation]]]:
    """Each item's timed accesses when readers and blind writers of eight items run serially."""
    histories: dict[int, list[tuple[int, Operation]]] = {}
    for time, number in enumerate(numbers):
        kind = random.choice("RW")
        for item in random.sample(range(len(numbers)), 8):
            histories.setdefault(item, []).append((time, Operation(kind, number, f"k{item}")))
    return histories


def _versions(history: Iterable[Operation]) -> list[list[Operation]]:
    """The initial reads, and then each write with its readers."""
    versions: list[list[Operation]] = [[]]
    for operation in history:
        versions += [[]] if operation.kind == "W" else []
        versions[-1].append(operation)
    return versions


def blind(size: int, random: Random) -> Iterator[Operation]:
    """A serial run in which one inner version in ten has changed places with the next."""
    timed: list[tuple[float, Operation]] = []
    for history in _histories(list(range(1, size + 1)), random).values():
        versions = _versions(operation for _, operation in history)
        for inner in range(1, len(versions) - 2):
            if random.randrange(10) == 0:
                versions[inner : inner + 2] = versions[inner + 1], versions[inner]
        times = (time + random.random() for time, _ in history)
        timed += zip(times, (operation for version in versions for operation in version))
    return (operation for _, operation in sorted(timed))


def scrambled(size: int, random: Random) -> Iterator[Operation]:
    """The same with all inner versions, the numbers and the times shuffled: no hint is left."""
    timed: list[tuple[float, Operation]] = []
    for history in _histories(random.sample(range(1, size + 1), size), random).values():
        versions = _versions(operation for _, operation in history)
        versions[1:-1] = random.sample(versions[1:-1], len(versions[1:-1]))
        times = sorted(random.random() for _ in history)
        timed += zip(times, (operation for version in versions for operation in version))
    return (operation for _, operation in sorted(timed))


class _Choice(NamedTuple):
    """The rival writer must come before the writer, or else after the reader."""

    writer: int
    reader: int
    rival: int


def sat(size: int, random: Random) -> Iterator[Operation]:
    """Random 3-SAT at its hardest ratio, as a schedule that is view-serializable if satisfiable.

    A variable is true if its rival goes early, and a literal is false if its rival does. A clause
    whose literals are all false is a cycle, and so is a true literal that its variable denies.
    """
    clause_count = round(4.26 * size)
    transaction_count = 1 + 3 * (size + 3 * clause_count)
    numbers = iter(random.sample(range(1, transaction_count + 1), transaction_count))
    final_writer = next(numbers)
    choices = [_Choice(*triple) for triple in zip(numbers, numbers, numbers)]
    arcs: list[tuple[int, int]] = []
    for first in range(size, len(choices), 3):
        clause = choices[first : first + 3]
        for place, variable in enumerate(random.sample(choices[:size], 3)):
            entry, exit_ = variable.reader, variable.rival
            if random.randrange(2) == 0:
                entry, exit_ = variable.rival, variable.writer
            arcs.append((clause[place - 1].writer, clause[place].rival))
            arcs += [(clause[place].rival, entry), (exit_, clause[place].reader)]
    items = [("WR", arc) for arc in arcs] + [
        ("WWRW", (choice.rival, choice.writer, choice.reader, final_writer)) for choice in choices
    ]
    for item, (kinds, users) in enumerate(random.sample(items, len(items))):
        yield from (Operation(kind, user, f"k{item}") for kind, user in zip(kinds, users))


def as_smt(schedule: Iterable[Operation]) -> Iterator[str]:
    """View serializability in difference logic, where no transaction uses an item twice."""
    histories: dict[str, list[Operation]] = {}
    for operation in schedule:
        histories.setdefault(operation.item, []).append(operation)
    yield "(set-logic QF_IDL)"
    for number in sorted({use.transaction for history in histories.values() for use in history}):
        yield f"(declare-const t{number} Int)"
    for history in histories.values():
        initial, *versions = ([f"t{use.transaction}" for use in part] for part in _versions(history))
        writers = [version[0] for version in versions]
        yield from (f"(assert (< {writer} {writers[-1]}))" for writer in writers[:-1])
        yield from (f"(assert (< {reader} {writer}))" for reader in initial for writer in writers)
        for source, *readers in versions:
            for reader in readers:
                yield f"(assert (< {source} {reader}))"
                for rival in writers:
                    if rival != source:
                        yield f"(assert (or (< {rival} {source}) (< {reader} {rival})))"
    yield "(check-sat)"
