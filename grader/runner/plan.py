"""Work out, without running anything, which steps an answer needs and what each name means."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from .files import BUILTINS, File
from .names import Use, use_of
from .parsing import Broken
from .steps import FUNCTIONS, Step

END = 1 << 60  # after every step
_MOST_READINGS = 3
_DEEPEST = 3  # helpers of helpers with globals of their own; each level multiplies the work


@dataclass(frozen=True)
class Reading:
    """The moment in a file at which a function's globals are taken."""

    before: int  # the state just before this step
    helpers_keep_theirs: bool = False  # a helper sees the globals of the place where it stands
    with_main: bool = False  # the `__main__` block counts as having run
    callers: tuple[int, ...] = ()  # for a helper's own reading: the moments of those that call it


class Plan:
    """A backward slice of one file from the names that are wanted."""

    def __init__(
        self,
        file: File,
        wanted: Iterable[str],
        reading: Reading,
        useless: set[tuple[Step, str]],
        chosen: tuple[Step, str] | None = None,
    ) -> None:
        """`useless` pairs were tried and gave no value; `chosen` is the definition to use."""
        self.file, self.wanted, self.reading, self.chosen = file, tuple(wanted), reading, chosen
        self._useless = useless
        self.inputs: dict[Step, dict[str, Step]] = {}  # each needed step, and who gives it what
        self.final: dict[str, Step] = {}  # the globals when the answer is called
        self.apart: dict[str, Plan] = {}  # helpers that get a namespace of their own
        self.uses: dict[tuple[Step, str], Use] = {}
        self._carried: dict[Step, dict[str, Step]] = {}
        self._required: set[tuple[Step, str]] = set()
        self._eligible: dict[str, tuple[list[Step], list[Step]]] = {}
        for step in file.settings:
            self._include(step)
        self._bind_final()

    def again(self) -> "Plan":
        """The same plan, made without the steps that have turned out useless since."""
        return Plan(self.file, self.wanted, self.reading, self._useless, self.chosen)

    def meaning(self) -> object:
        """Equal for two plans that do the same, even through repeated copies of a statement."""
        return (
            {(name, step.text) for name, step in self.final.items()},
            sorted(step.text for step, inputs in self.inputs.items() if inputs),
            {(step.text, n, s.text) for step, i in self.inputs.items() for n, s in i.items()},
            {name: plan.meaning() for name, plan in self.apart.items()},
        )

    def holds_for(self, other: Reading) -> bool:
        """Whether nothing that the answer uses is written between this moment and the other."""
        low, high = sorted((self.reading.before, other.before))
        return not self.apart and not any(
            low <= step.number < high or (step.guarded and other.with_main)
            for name in self.final.keys() - set(self.wanted)
            for step in self.file.writers(name)
        )

    def _bind_final(self) -> None:
        pending: list[tuple[str, Step | None]] = [(name, None) for name in self.wanted]
        seen = set(self.wanted)
        for name, user in pending:
            before = self.reading.before
            if self.chosen and name == self.chosen[1]:
                before = END
            step = self._find(name, before, user, self.reading.with_main)
            if step is None:
                continue
            if user is not None and (own := self._own_plan(step, name)):
                self.apart[name] = own
                continue
            self.final[name] = step
            self._require(step, name)
            for needed in sorted(self._carried[step].keys() - seen):
                seen.add(needed)
                pending.append((needed, self._carried[step][needed]))

    def _own_plan(self, helper: Step, name: str) -> "Plan | None":
        """A plan for a helper whose globals were different where it was written."""
        reading, there = self.reading, helper.section_end
        callers = (*reading.callers, reading.before)
        if not reading.helpers_keep_theirs or there in callers or len(callers) > _DEEPEST:
            return None
        low, high = sorted((there, reading.before))
        rebound = {
            needed
            for needed in self._reachable(helper) - {name}
            for steps in [self.file.binders.get(needed, ())]
            if any(low <= s.number < high and s.certain and not s.guarded for s in steps[1:])
            and not _all_alike(steps)
        }
        if not rebound:
            return None
        own = replace(reading, before=there, callers=callers)
        plan = Plan(self.file, [name], own, self._useless, (helper, name))
        for needed in rebound.intersection(plan.final):
            here = self._find(needed, reading.before, None, reading.with_main)
            if here and not _all_alike([here, plan.final[needed]]):
                return plan
        return None

    def _reachable(self, function: Step) -> set[str]:
        """Every global that calling it might read, whichever definitions are used."""
        found: set[str] = set()
        pending = list(function.names.later)
        for name in pending:
            if name not in found:
                found.add(name)
                for step in self.file.binders.get(name, ()):
                    pending += step.names.later
        return found

    def _require(self, step: Step, name: str) -> None:
        """Include a step, and the earlier writers of `name` on which it may build."""
        chain = []
        earlier: Step | None = step
        while earlier and (earlier, name) not in self._required:
            self._required.add((earlier, name))
            chain.append(step := earlier)
            replaces = step.certain and name in step.binds and name not in step.names.now
            earlier = None
            if not replaces and (step, name) != self.chosen:
                earlier = self._latest(name, self._visible(name, step.guarded), step.number)
        # Earliest first, so that a long run of changes does not become a deep recursion.
        for step in reversed(chain):
            self._include(step)
            if earlier and name not in self.inputs[step]:
                self._include(earlier)
                self.inputs[step][name] = earlier
                self._carried[step].update(self._carried[earlier])
            earlier = step

    def _include(self, step: Step) -> None:
        if step in self.inputs:
            return
        inputs = self.inputs[step] = {}
        carried = self._carried[step] = dict.fromkeys(step.names.later, step)
        users = dict.fromkeys(sorted(step.names.now), step)
        # A function made and called by one statement reads its globals there and then.
        if step.may_call and not step.declares:
            users.update(dict.fromkeys(sorted(carried.keys() - step.binds), step))
        pending = list(users)
        for name in pending:
            source = self._find(name, step.number, users[name], step.guarded, asker=step)
            if source is None:
                continue
            inputs[name] = source
            self._require(source, name)
            self._include(source)
            carried.update(self._carried[source])
            if step.may_call:
                for needed in sorted(self._carried[source].keys() - users.keys()):
                    users[needed] = self._carried[source][needed]
                    pending.append(needed)

    def _find(
        self, name: str, before: int, user: Step | None, with_main: bool, asker: Step | None = None
    ) -> Step | None:
        """The last step that writes `name` before a moment, or else the first to supply it."""
        writers = self.file.writers(name)
        if not writers:
            return None
        use = self._use(name, user, writers)
        seen, everywhere = self._visible(name, with_main), self._visible(name, True)
        if use and use.called:
            seen, everywhere = (
                [s for s in steps if name not in s.binds or s.may_bind_function(name)]
                for steps in (seen, everywhere)
            )
        found = self._latest(name, seen, before)
        if found is None and name in BUILTINS:
            seen = everywhere = [s for s in everywhere if isinstance(s.node, FUNCTIONS)]
        for moment in reversed(self.reading.callers if asker is None else ()):
            found = found or self._latest(name, seen, moment)
        for steps in (seen, everywhere):
            if found is None:
                steps = [step for step in steps if step is not asker]
                first = next((step for step in steps if self.file.creates(step, name)), None)
                found = first and self._latest(name, steps, self._settled(name, first, steps))
        if found and use and not found.declares:
            self.uses[found, name] = use
        return found

    def _settled(self, name: str, first: Step, steps: list[Step]) -> int:
        """Where the value that `first` supplies is complete: before it is next replaced."""
        for step in steps:
            if step.number >= first.section_end and step.certain and name in step.binds:
                return step.number
        return END

    def _latest(self, name: str, writers: list[Step], before: int) -> Step | None:
        count = bisect_left(writers, before, key=lambda step: step.number)
        exists = any(self.file.creates(step, name) for step in islice(writers, count))
        return writers[count - 1] if exists else None

    def _visible(self, name: str, with_main: bool) -> list[Step]:
        if name not in self._eligible:
            steps = self._eligible_writers(name)
            self._eligible[name] = [step for step in steps if not step.guarded], steps
        return self._eligible[name][with_main]

    def _eligible_writers(self, name: str) -> list[Step]:
        writers = self.file.writers(name)
        usable = [step for step in writers if (step, name) not in self._useless]
        if self.chosen and name == self.chosen[1]:
            last = self.chosen[0].number
            rivals = (s.number for s in usable if s.number > last and self.file.creates(s, name))
            stop = next(rivals, END)
            usable = [step for step in usable if step.number < stop]
        elif self.chosen:
            # What the student's own trial calls of the answer leave behind is not part of it.
            answer = self.chosen[1]
            usable = [s for s in usable if name in s.binds or not self.file.calls(s, answer)]
        if len(writers) > 1 and any(isinstance(step.node, FUNCTIONS) for step in writers):
            real = (s for s in writers if s.may_bind_function(name) and not s.is_stub(name))
            if any(real):
                usable = [step for step in usable if not step.is_stub(name)]
        return usable

    def _use(self, name: str, user: Step | None, writers: list[Step]) -> Use | None:
        if user is None or isinstance(user.node, Broken) or not self.file.contested(name):
            return None
        use = use_of(name, user.node)
        if any(isinstance(step.node, FUNCTIONS) for step in writers):
            return replace(use, attributes=frozenset())
        return use


def readings(file: File, chosen: tuple[Step, str], useless: set[tuple[Step, str]]) -> list[Plan]:
    """The plans for one definition that really differ, the most natural first."""
    step, name = chosen
    main = step.guarded
    plans = [Plan(file, [name], Reading(step.section_end, True, main), useless, chosen)]
    if not plans[0].apart and all(_all_alike(file.writers(n)) for n in plans[0].final if n != name):
        return plans
    others = [Reading(step.number + 1, False, main), Reading(END, False, True)]
    # An answer may be written far from its stub, whose cell holds the student's numbers.
    for first in [s for s in file.binders[name] if isinstance(s.node, FUNCTIONS)][:1]:
        others.append(Reading(first.section_end, True, main))
    others.append(Reading(step.section_end, False, main))
    first_plan, meanings = plans[0], [plans[0].meaning()]
    for reading in dict.fromkeys(others):
        if len(plans) < _MOST_READINGS and not first_plan.holds_for(reading):
            plan = Plan(file, [name], reading, useless, chosen)
            if (meaning := plan.meaning()) not in meanings:
                plans.append(plan)
                meanings.append(meaning)
    return plans


def _all_alike(steps: Sequence[Step]) -> bool:
    """Whether they are copies of one statement, whose result depends on nothing before it."""
    text = steps[0].text
    return len(steps) == 1 or all(s.text == text and not s.names.now for s in steps)
