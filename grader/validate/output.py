"""Reports as a table and as JUnit XML."""

import math
import re
from collections.abc import Sequence
from xml.etree import ElementTree

from .findings import RULES, Finding, Mutation, Report


def heading(width: int, mutate: bool) -> str:
    columns = f"{'exercise':<{width}}  result  solution  mistakes  neighbour"
    return columns + ("  mutants caught" if mutate else "")


def _finding(finding: Finding) -> str:
    where = "" if finding.seed is None else f" (--seed {finding.seed})"
    return f"{finding.rule}{where}: {finding.text}"


def row(report: Report, width: int) -> str:
    nearest = "-" if math.isinf(report.nearest_mistake) else f"{report.nearest_mistake:.2g}"
    neighbour = f"{report.neighbours_passed}/{report.neighbours}" if report.neighbours else "-"
    line = (
        f"{report.id:<{width}}  {'ok' if report.ok else 'FAILED':<6}  "
        f"{report.worst_solution:>8.1g}  {nearest:>8}  {neighbour:>9}"
    )
    details = [_finding(finding) for finding in report.findings.values()]
    if report.mutation and report.mutation.total:
        line += f"  {f'{report.mutation.caught}/{report.mutation.total}':>14}"
        details += [f"survivor, {change}" for change in report.mutation.survivors]
    return "\n    ".join([line, *details])


def _share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({part / max(whole, 1):.1%})"


def summary(reports: Sequence[Report], variants: int) -> str:
    lines = [
        "solution, mistakes: the largest and the smallest error, in units of the tolerance.",
        "neighbour: how often another variant's solution got full marks.",
        "",
    ]
    total = Mutation()
    for mutation in filter(None, (report.mutation for report in reports)):
        total.total += mutation.total
        total.caught_at_once += mutation.caught_at_once
        total.survivors += mutation.survivors
        total.diagnoses += mutation.diagnoses
    if total.total:
        kinds = ", ".join(f"{kind} {n}" for kind, n in total.diagnoses.most_common())
        lines += [
            f"Mutants caught: {_share(total.caught, total.total)}; "
            f"by the first variant alone: {total.caught_at_once}.",
            f"Wrong values explained: {_share(total.explained, total.diagnoses.total())}: {kinds}.",
        ]
    if tried := sum(report.neighbours for report in reports):
        passed = sum(report.neighbours_passed for report in reports)
        lines.append(f"A neighbour's solution got full marks in {_share(passed, tried)} tries.")
    good = sum(report.ok for report in reports)
    lines.append(f"{good} of {len(reports)} exercises are valid, over {variants} variants each.")
    return "\n".join(lines)


def junit(reports: Sequence[Report]) -> bytes:
    """A suite for each exercise and a test for each rule."""
    root = ElementTree.Element("testsuites", name="fdsp validate")
    for report in reports:
        suite = ElementTree.SubElement(root, "testsuite", name=report.id)
        failed = {finding.rule for finding in report.findings.values()}
        for rule in RULES[:1] if "loads" in failed else RULES:
            case = ElementTree.SubElement(suite, "testcase", classname=report.id, name=rule)
            if rule in failed:
                own = (_finding(f) for f in report.findings.values() if f.rule == rule)
                text = re.sub(r"[\x00-\x08\x0b-\x1f]", "?", "\n".join(own))  # not legal in XML
                ElementTree.SubElement(case, "failure", message=text.partition("\n")[0]).text = text
        suite.set("tests", str(len(suite)))
        suite.set("failures", str(len(suite.findall("*/failure"))))
        suite.set("time", f"{report.seconds:.2f}")
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
