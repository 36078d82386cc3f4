"""Work out, without running anything, which blocks an answer needs and what each name means."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from .blocks import FUNCTIONS, Block
from .files import BUILTINS, File
from .names import Use, use_of
from .parsing import Broken

END = 1 << 60  # after every block
_MOST_READINGS = 3
_DEEPEST = 3  # helpers of helpers with globals of their own; each level multiplies the work


@dataclass(frozen=True)
class Reading:
    """The moment in a file at which a function's globals are taken."""

    before: int  # the state just before this block
    helpers_keep_theirs: bool = False  # a helper sees the globals of the place where it stands
    with_main: bool = False  # the `__main__` block counts as having run
    callers: tuple[int, ...] = ()  # for a helper's own reading: the moments of those that call it


class LoadPlan:
    """A backward slice of one file from the names that are wanted."""

    def __init__(
        self,
        file: File,
        wanted: Iterable[str],
        reading: Reading,
        useless: set[tuple[Block, str]],
        chosen: tuple[Block, str] | None = None,
    ) -> None:
        """`useless` pairs were tried and gave no value; `chosen` is the definition to use."""
        self.file, self.wanted, self.reading, self.chosen = file, tuple(wanted), reading, chosen
        self._useless = useless
        self.inputs: dict[Block, dict[str, Block]] = {}  # each needed block, and who gives it what
        self.final: dict[str, Block] = {}  # the globals when the answer is called
        self.apart: dict[str, LoadPlan] = {}  # helpers that get a namespace of their own
        self.uses: dict[tuple[Block, str], Use] = {}
        self._carried: dict[Block, dict[str, Block]] = {}
        self._required: set[tuple[Block, str]] = set()
        self._eligible: dict[str, tuple[list[Block], list[Block]]] = {}
        for block in file.settings:
            self._include(block)
        self._bind_final()

    def again(self) -> "LoadPlan":
        """The same plan, made without the blocks that have turned out useless since."""
        return LoadPlan(self.file, self.wanted, self.reading, self._useless, self.chosen)

    def meaning(self) -> object:
        """Equal for two plans that do the same, even through repeated copies of a statement."""
        return (
            {(name, block.text) for name, block in self.final.items()},
            sorted(block.text for block, inputs in self.inputs.items() if inputs),
            {(block.text, n, s.text) for block, i in self.inputs.items() for n, s in i.items()},
            {name: plan.meaning() for name, plan in self.apart.items()},
        )

    def holds_for(self, other: Reading) -> bool:
        """Whether nothing that the answer uses is written between this moment and the other."""
        low, high = sorted((self.reading.before, other.before))
        return not self.apart and not any(
            low <= block.number < high or (block.guarded and other.with_main)
            for name in self.final.keys() - set(self.wanted)
            for block in self.file.writers(name)
        )

    def _bind_final(self) -> None:
        pending: list[tuple[str, Block | None]] = [(name, None) for name in self.wanted]
        seen = set(self.wanted)
        for name, user in pending:
            before = self.reading.before
            if self.chosen and name == self.chosen[1]:
                before = END
            block = self._find(name, before, user, self.reading.with_main)
            if block is None:
                continue
            if user is not None and (own := self._own_plan(block, name)):
                self.apart[name] = own
                continue
            self.final[name] = block
            self._require(block, name)
            for needed in sorted(self._carried[block].keys() - seen):
                seen.add(needed)
                pending.append((needed, self._carried[block][needed]))

    def _own_plan(self, helper: Block, name: str) -> "LoadPlan | None":
        """A plan for a helper whose globals were different where it was written."""
        reading, there = self.reading, helper.section_end
        callers = (*reading.callers, reading.before)
        if not reading.helpers_keep_theirs or there in callers or len(callers) > _DEEPEST:
            return None
        low, high = sorted((there, reading.before))
        rebound = {
            needed
            for needed in self._reachable(helper) - {name}
            for blocks in [self.file.binders.get(needed, ())]
            if any(low <= s.number < high and s.certain and not s.guarded for s in blocks[1:])
            and not _all_alike(blocks)
        }
        if not rebound:
            return None
        own = replace(reading, before=there, callers=callers)
        plan = LoadPlan(self.file, [name], own, self._useless, (helper, name))
        for needed in rebound.intersection(plan.final):
            here = self._find(needed, reading.before, None, reading.with_main)
            if here and not _all_alike([here, plan.final[needed]]):
                return plan
        return None

    def _reachable(self, function: Block) -> set[str]:
        """Every global that calling it might read, whichever definitions are used."""
        found: set[str] = set()
        pending = list(function.names.later)
        for name in pending:
            if name not in found:
                found.add(name)
                for block in self.file.binders.get(name, ()):
                    pending += block.names.later
        return found

    def _require(self, block: Block, name: str) -> None:
        """Include a block, and the earlier writers of `name` on which it may build."""
        chain = []
        earlier: Block | None = block
        while earlier and (earlier, name) not in self._required:
            self._required.add((earlier, name))
            chain.append(block := earlier)
            replaces = block.certain and name in block.binds and name not in block.names.now
            earlier = None
            if not replaces and (block, name) != self.chosen:
                earlier = self._latest(name, self._visible(name, block.guarded), block.number)
        # Earliest first, so that a long run of changes does not become a deep recursion.
        for block in reversed(chain):
            self._include(block)
            if earlier and name not in self.inputs[block]:
                self._include(earlier)
                self.inputs[block][name] = earlier
                self._carried[block].update(self._carried[earlier])
            earlier = block

    def _include(self, block: Block) -> None:
        if block in self.inputs:
            return
        inputs = self.inputs[block] = {}
        carried = self._carried[block] = dict.fromkeys(block.names.later, block)
        users = dict.fromkeys(sorted(block.names.now), block)
        # A function made and called by one statement reads its globals there and then.
        if block.may_call and not block.declares:
            users.update(dict.fromkeys(sorted(carried.keys() - block.binds), block))
        pending = list(users)
        for name in pending:
            source = self._find(name, block.number, users[name], block.guarded, asker=block)
            if source is None:
                continue
            inputs[name] = source
            self._require(source, name)
            self._include(source)
            carried.update(self._carried[source])
            if block.may_call:
                for needed in sorted(self._carried[source].keys() - users.keys()):
                    users[needed] = self._carried[source][needed]
                    pending.append(needed)

    def _find(
        self,
        name: str,
        before: int,
        user: Block | None,
        with_main: bool,
        asker: Block | None = None,
    ) -> Block | None:
        """The last block that writes `name` before a moment, or else the first to supply it."""
        writers = self.file.writers(name)
        if not writers:
            return None
        use = self._use(name, user, writers)
        seen, everywhere = self._visible(name, with_main), self._visible(name, True)
        if use and use.called:
            seen, everywhere = (
                [s for s in blocks if name not in s.binds or s.may_bind_function(name)]
                for blocks in (seen, everywhere)
            )
        found = self._latest(name, seen, before)
        if found is None and name in BUILTINS:
            seen = everywhere = [s for s in everywhere if isinstance(s.node, FUNCTIONS)]
        for moment in reversed(self.reading.callers if asker is None else ()):
            found = found or self._latest(name, seen, moment)
        for blocks in (seen, everywhere):
            if found is None:
                blocks = [block for block in blocks if block is not asker]
                first = next((block for block in blocks if self.file.creates(block, name)), None)
                found = first and self._latest(name, blocks, self._settled(name, first, blocks))
        if found and use and not found.declares:
            self.uses[found, name] = use
        return found

    def _settled(self, name: str, first: Block, blocks: list[Block]) -> int:
        """Where the value that `first` supplies is complete: before it is next replaced."""
        for block in blocks:
            if block.number >= first.section_end and block.certain and name in block.binds:
                return block.number
        return END

    def _latest(self, name: str, writers: list[Block], before: int) -> Block | None:
        count = bisect_left(writers, before, key=lambda block: block.number)
        exists = any(self.file.creates(block, name) for block in islice(writers, count))
        return writers[count - 1] if exists else None

    def _visible(self, name: str, with_main: bool) -> list[Block]:
        if name not in self._eligible:
            blocks = self._eligible_writers(name)
            self._eligible[name] = [block for block in blocks if not block.guarded], blocks
        return self._eligible[name][with_main]

    def _eligible_writers(self, name: str) -> list[Block]:
        writers = self.file.writers(name)
        usable = [block for block in writers if (block, name) not in self._useless]
        if self.chosen and name == self.chosen[1]:
            last = self.chosen[0].number
            rivals = (s.number for s in usable if s.number > last and self.file.creates(s, name))
            stop = next(rivals, END)
            usable = [block for block in usable if block.number < stop]
        elif self.chosen:
            # What the student's own trial calls of the answer leave behind is not part of it.
            answer = self.chosen[1]
            usable = [s for s in usable if name in s.binds or not self.file.calls(s, answer)]
        if len(writers) > 1 and any(isinstance(block.node, FUNCTIONS) for block in writers):
            real = (s for s in writers if s.may_bind_function(name) and not s.is_stub(name))
            if any(real):
                usable = [block for block in usable if not block.is_stub(name)]
        return usable

    def _use(self, name: str, user: Block | None, writers: list[Block]) -> Use | None:
        if user is None or isinstance(user.node, Broken) or not self.file.contested(name):
            return None
        use = use_of(name, user.node)
        if any(isinstance(block.node, FUNCTIONS) for block in writers):
            return replace(use, attributes=frozenset())
        return use


def readings(
    file: File, chosen: tuple[Block, str], useless: set[tuple[Block, str]]
) -> list[LoadPlan]:
    """The plans for one definition that really differ, the most natural first."""
    block, name = chosen
    main = block.guarded
    plans = [LoadPlan(file, [name], Reading(block.section_end, True, main), useless, chosen)]
    if not plans[0].apart and all(_all_alike(file.writers(n)) for n in plans[0].final if n != name):
        return plans
    others = [Reading(block.number + 1, False, main), Reading(END, False, True)]
    # An answer may be written far from its stub, whose cell holds the student's numbers.
    for first in [s for s in file.binders[name] if isinstance(s.node, FUNCTIONS)][:1]:
        others.append(Reading(first.section_end, True, main))
    others.append(Reading(block.section_end, False, main))
    first_plan, meanings = plans[0], [plans[0].meaning()]
    for reading in dict.fromkeys(others):
        if len(plans) < _MOST_READINGS and not first_plan.holds_for(reading):
            plan = LoadPlan(file, [name], reading, useless, chosen)
            if (meaning := plan.meaning()) not in meanings:
                plans.append(plan)
                meanings.append(meaning)
    return plans


def _all_alike(blocks: Sequence[Block]) -> bool:
    """Whether they are copies of one statement, whose result depends on nothing before it."""
    text = blocks[0].text
    return len(blocks) == 1 or all(s.text == text and not s.names.now for s in blocks)
