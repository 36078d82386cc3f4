"""A contract for import-linter, whose own can forbid modules but not allow only a few."""

import importlib.util
import linecache
import sys

from importlinter import Contract, ContractCheck, fields, output


class OnlyImports(Contract):
    """`importer` may import itself, the standard library and what is `allowed`.

    An `optional` library may be imported only inside a function, so that loading never needs it.
    """

    importer = fields.StringField()
    allowed = fields.ListField(subfield=fields.StringField())
    optional = fields.ListField(subfield=fields.StringField())

    def check(self, graph, verbose):
        permitted = (self.importer, *self.allowed, *sys.stdlib_module_names)
        breaches = [
            f"{module}, line {place['line_number']}: {place['line_contents']}"
            for module in sorted({self.importer, *graph.find_descendants(self.importer)})
            for imported in sorted(graph.find_modules_directly_imported_by(module))
            if not any(f"{imported}.".startswith(f"{name}.") for name in permitted)
            for place in graph.get_import_details(importer=module, imported=imported)
            if imported not in self.optional or _at_top_level(module, place["line_number"])
        ]
        return ContractCheck(kept=not breaches, metadata={"breaches": breaches})

    def render_broken_contract(self, check):
        for breach in check.metadata["breaches"]:
            output.print_error(breach)


def _at_top_level(module, line):
    return not linecache.getline(importlib.util.find_spec(module).origin, line).startswith(" ")
