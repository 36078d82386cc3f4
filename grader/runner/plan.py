"""Work out, without running anything, which steps an answer needs and what each name means."""

import ast
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from .files import BUILTINS, File
from .parsing import Broken
from .steps import FUNCTIONS, Step

END = 1 << 60  # after every step


@dataclass(frozen=True)
class Reading:
    """The moment in a file at which a function's globals are taken."""

    before: int  # the state just before this step
    helpers_keep_theirs: bool = False  # a helper sees the globals of the place where it stands
    with_main: bool = False  # the `__main__` block counts as having run
    callers: tuple[int, ...] = ()  # for a helper's own reading: the moments of those that call it


@dataclass(frozen=True)
class Use:
    """How code treats a name, which tells a function or module from data that shadows it."""

    called: bool
    attributes: frozenset[str]

    def fits(self, value: object) -> bool:
        if self.called:
            return callable(value)
        return all(hasattr(value, attribute) for attribute in self.attributes)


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
        if not reading.helpers_keep_theirs or there in callers or not helper.names.later:
            return None
        low, high = sorted((there, reading.before))
        rebound = {
            bound
            for bound, steps in self.file.binders.items()
            if steps[0].number < low
            and any(low <= s.number < high and s.certain and not s.guarded for s in steps)
        }
        if not rebound:
            return None
        own = replace(reading, before=there, callers=callers)
        plan = Plan(self.file, [name], own, self._useless, (helper, name))
        for needed in rebound.intersection(plan.final) - {name}:
            here = self._find(needed, reading.before, None, reading.with_main)
            if here and (here.text != plan.final[needed].text or here.names.now):
                return plan
        return None

    def _require(self, step: Step, name: str) -> None:
        """Include a step, and the earlier writers of `name` on which it may build."""
        chain = [step]
        self._include(step)
        while not (step.certain and name in step.binds) and (step, name) != self.chosen:
            earlier = self.inputs[step].get(name) or self._find(
                name, step.number, None, step.guarded
            )
            if earlier is None or earlier.number >= step.number:
                break
            self.inputs[step][name] = step = earlier
            self._include(step)
            chain.append(step)
        for earlier, later in zip(chain[::-1], chain[-2::-1], strict=False):
            self._carried[later].update(self._carried[earlier])

    def _include(self, step: Step) -> None:
        if step in self.inputs:
            return
        inputs = self.inputs[step] = {}
        carried = self._carried[step] = dict.fromkeys(step.names.later, step)
        pending = dict.fromkeys(sorted(step.names.now), step)
        # A function made and called by one statement reads its globals there and then.
        if step.may_call and not step.declares:
            pending.update(dict.fromkeys(sorted(carried.keys() - step.binds), step))
        queue = list(pending)
        for name in queue:
            source = self._find(name, step.number, pending[name], step.guarded)
            if source is None or source is step:
                continue
            inputs[name] = source
            if source not in self.inputs or name not in step.names.now & step.binds:
                self._require_once(source, name)
            carried.update(self._carried[source])
            if step.may_call:
                for needed in sorted(self._carried[source].keys() - pending.keys()):
                    pending[needed] = self._carried[source][needed]
                    queue.append(needed)

    def _require_once(self, step: Step, name: str) -> None:
        if name not in self.inputs.get(step, ()):
            self._require(step, name)

    def _find(self, name: str, before: int, user: Step | None, with_main: bool) -> Step | None:
        """The last step that writes `name` before a moment, or else the first to supply it."""
        writers = self.file.writers(name)
        if not writers:
            return None
        use = self._use(name, user, writers)
        writers = self._eligible(name, writers, use)
        seen = [step for step in writers if with_main or not step.guarded]
        found = self._latest(name, seen, before)
        if found is None and name in BUILTINS:
            seen = writers = [step for step in writers if isinstance(step.node, FUNCTIONS)]
        for moment in reversed(self.reading.callers):
            found = found or self._latest(name, seen, moment)
        for steps in (seen, writers):
            if found is None:
                steps = [step for step in steps if step.number != before or user is None]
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
        earlier = [step for step in writers if step.number < before]
        return earlier[-1] if any(self.file.creates(step, name) for step in earlier) else None

    def _eligible(self, name: str, writers: list[Step], use: Use | None) -> list[Step]:
        if self._useless:
            usable = [step for step in writers if (step, name) not in self._useless]
        else:
            usable = writers
        if self.chosen and name == self.chosen[1]:
            last = self.chosen[0].number
            rivals = (s.number for s in usable if s.number > last and self.file.creates(s, name))
            stop = next(rivals, END)
            usable = [step for step in usable if step.number < stop]
        elif self.chosen:
            # What the student's own trial calls of the answer leave behind is not part of it.
            answer = self.chosen[1]
            usable = [s for s in usable if name in s.binds or not self.file.calls(s, answer)]
        if use and use.called:
            usable = [s for s in usable if name not in s.binds or s.may_bind_function(name)]
        if len(writers) > 1 and any(isinstance(step.node, FUNCTIONS) for step in writers):
            real = (s for s in writers if s.may_bind_function(name) and not s.is_stub(name))
            if any(real):
                usable = [step for step in usable if not step.is_stub(name)]
        return usable

    def _use(self, name: str, user: Step | None, writers: list[Step]) -> Use | None:
        """Looked up only for a name that is both code and data somewhere in the file."""
        if user is None or isinstance(user.node, Broken):
            return None
        kinds = {step.declares for step in writers}
        if False not in kinds or not (True in kinds or name in BUILTINS):
            return None
        called, attributes = False, set()
        for node in ast.walk(user.node):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == name:
                called = True
            elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == name:
                attributes.add(node.attr)
        if any(isinstance(step.node, FUNCTIONS) for step in writers):
            attributes.clear()
        return Use(called, frozenset(attributes))


def readings(
    file: File, chosen: tuple[Step, str], useless: set[tuple[Step, str]], most: int = 3
) -> list[Plan]:
    """The plans for one definition that really differ, the most natural first."""
    step, name = chosen
    main = step.guarded
    plans = [Plan(file, [name], Reading(step.section_end, True, main), useless, chosen)]
    if not plans[0].apart and _unambiguous(file, plans[0].final, name):
        return plans
    # The last is for an answer written far from the stub, whose cell holds its numbers.
    others = [Reading(step.number + 1, False, main), Reading(END, False, True)]
    others.append(Reading(step.section_end, False, main))
    others[1:1] = [
        Reading(stub.section_end, True, main)
        for stub in file.binders.get(name, ())
        if stub.is_stub(name)
    ][:1]
    meanings = [plans[0].meaning()]
    for reading in others:
        plan = Plan(file, [name], reading, useless, chosen)
        if len(plans) < most and plan.meaning() not in meanings:
            plans.append(plan)
            meanings.append(plan.meaning())
    return plans


def _unambiguous(file: File, final: Mapping[str, Step], answer: str) -> bool:
    return all(
        name == answer or all(s is step or (s.declares and s.text == step.text) for s in writers)
        for name, step in final.items()
        for writers in [file.writers(name)]
    )
