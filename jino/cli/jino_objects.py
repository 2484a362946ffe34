"""Makes gdb show a reference as the Java object that it leads to.

Each domain's classes are in `<prefix>.objects.json` beside this file, and the names of its functions start with that prefix.
"""

import json
import pathlib
import re
import struct

import gdb

SUFFIX = ".objects.json"
DOMAINS = {
    path.name[: -len(SUFFIX)] + "_": json.loads(path.read_text(encoding="utf-8"))
    for path in pathlib.Path(__file__).parent.glob("*" + SUFFIX)
}

LENGTH, ELEMENTS = 4, 8
FORMATS = {"boolean": "?", "byte": "b", "char": "H", "short": "h", "int": "i", "long": "q", "float": "f", "double": "d"}
LONGEST_TEXT = 1000


class Reference:
    def __init__(self, value, domain):
        self.value, self.domain, self.address = value, domain, int(value)
        self.layout = domain["classes"][self.read("char", 0) >> 1] if self.address else None

    def format_of(self, kind):
        return "<" + FORMATS.get(kind, "I" if self.value.type.sizeof == 4 else "Q")

    def memory(self, offset, count):
        return bytes(gdb.selected_inferior().read_memory(self.address + offset, count))

    def read(self, kind, offset):
        form = self.format_of(kind)
        (number,) = struct.unpack(form, self.memory(offset, struct.calcsize(form)))
        return number

    def show(self, kind, offset):
        number = self.read(kind, offset)
        if kind == "ref":
            return gdb.Value(number).cast(self.value.type)
        return gdb.Value(number) if kind != "boolean" else str(number).lower()

    def to_string(self):
        if not self.layout:
            return "null"
        name = self.layout["name"]
        return name.replace("[]", "[%d]" % self.read("int", LENGTH), 1) if "element" in self.layout else name


class Instance(Reference):
    def children(self):
        return ((name, self.show(kind, offset)) for name, kind, offset in self.layout["fields"])


class Array(Reference):
    def display_hint(self):
        return "array"

    def children(self):
        kind = self.layout["element"]
        size = struct.calcsize(self.format_of(kind))
        return ((str(index), self.show(kind, ELEMENTS + index * size)) for index in range(self.read("int", LENGTH)))


class Text(Reference):
    def to_string(self):
        fields = {name: self.read(kind, offset) for name, kind, offset in self.layout["fields"]}
        if not fields.get("value"):
            return self.layout["name"]
        array = Reference(gdb.Value(fields["value"]).cast(self.value.type), self.domain)
        content = array.memory(ELEMENTS, min(array.read("int", LENGTH), LONGEST_TEXT))
        return json.dumps(content.decode("utf-16-le" if fields.get("coder") else "latin-1", "replace"), ensure_ascii=False)


def printer_for(value):
    if value.type.name != "jino_ref":
        return None
    try:
        function = gdb.selected_frame().name() or ""
        domain = DOMAINS[max((prefix for prefix in DOMAINS if function.startswith(prefix)), key=len)]
        plain = Reference(value, domain)
    except (gdb.error, IndexError, ValueError):
        return None
    # Under a read barrier only the collector knows where the contents are.
    if not plain.layout or domain["indirect"]:
        return plain
    if plain.layout["name"] == "java.lang.String":
        return Text(value, domain)
    return (Array if "element" in plain.layout else Instance)(value, domain)


class Locals(gdb.Command):
    """Show the Java parameters and variables of the selected frame, without the temporaries of the C."""

    TEMPORARY = re.compile(r"(v|frame)\d+|frames|.*_.*[^_]")

    def invoke(self, _argument, _from_terminal):
        frame = gdb.selected_frame()
        block = frame.block()
        while block.superblock and not block.function:
            block = block.superblock
        for symbol in block:
            if (symbol.is_argument or symbol.is_variable) and not self.TEMPORARY.fullmatch(symbol.name):
                gdb.write("%s = %s\n" % (symbol.name, symbol.value(frame)))


Locals("locals", gdb.COMMAND_STACK)
gdb.pretty_printers.append(printer_for)
gdb.execute("set print max-depth 3")
