"""Compares the `tokenize` example with another lexer, on the files named on standard input.

Usage: compare.py TOKENIZE LANGUAGE ORACLE [ARGUMENT...]

The oracle is given the same names. For each file it prints `START END KIND` for each token, or the
line `refused`, and then an empty line. Offsets count bytes after any byte-order mark, and are `-`
where only the kind is compared. Its kinds must pair off one to one with the example's, and the
example must refuse the same files.
"""

import itertools
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

CONTROL = re.compile("[\0-\x1f\x7f-\x9f]")
LINE_BREAK = re.compile(b"\r\n?|\n")
ESCAPES = {"\0": r"\0", "\t": r"\t", "\n": r"\n", "\r": r"\r"}


def escape(control: re.Match[str]) -> str:
    return ESCAPES.get(control[0]) or f"\\u{{{ord(control[0]):x}}}"


def expected(source: bytes, rows: Iterable[str]) -> Iterator[tuple[str | None, str, str]]:
    """The position, kind and text of each row, with position and text as the example prints them."""
    line_ends = (found.end() for found in LINE_BREAK.finditer(source))
    line, column, counted, line_end = 1, 1, 0, next(line_ends, sys.maxsize)
    for row in rows:
        first, last, kind = row.split()
        if first == "-":
            yield None, kind, ""
            continue
        start = int(first)
        while line_end <= start:
            line, column, counted, line_end = line + 1, 1, line_end, next(line_ends, sys.maxsize)
        column, counted = column + len(source[counted:start].decode()), start
        text = source[start : int(last)].decode().replace("\r\n", "\n")
        yield f"{line}:{column}", kind, CONTROL.sub(escape, text)


class Comparison:
    def __init__(self, command: list[str]) -> None:
        self.command = command
        self.tokens = 0
        self.refused = 0
        self.ours_for: dict[str, str] = {}
        self.theirs_for: dict[str, str] = {}

    def difference(self, path: Path, rows: list[str]) -> str | None:
        run = subprocess.run([*self.command, path], capture_output=True, check=False)
        if rows == ["refused\n"]:
            self.refused += 1
            return None if run.returncode in (1, 2) else "only the oracle refuses it"
        if run.returncode != 0:
            return "only the example refuses it: " + run.stderr.decode().partition("\n")[0]
        source = path.read_bytes().removeprefix("\ufeff".encode())
        lines = run.stdout.decode().split("\n")[:-1]
        for line, row in itertools.zip_longest(lines, expected(source, rows)):
            if line is None or row is None or not self.agree(line, *row):
                return f"the example has {line!r}, and the oracle {row}"
        self.tokens += len(rows)
        return None

    def agree(self, line: str, position: str | None, theirs: str, text: str) -> bool:
        our_position, ours, our_text = line.split("\t")
        return (
            position in (None, our_position)
            and text == our_text
            and self.ours_for.setdefault(theirs, ours) == ours
            and self.theirs_for.setdefault(ours, theirs) == theirs
        )


def main() -> int:
    tokenize, language, *oracle = sys.argv[1:]
    paths = sys.stdin.read().splitlines()
    comparison = Comparison([tokenize, "--language", language])
    differing = 0
    with tempfile.TemporaryFile("w+") as output:
        subprocess.run(oracle, input="\n".join(paths), text=True, stdout=output, check=True)
        output.seek(0)
        for path in paths:
            rows = list(itertools.takewhile(lambda row: row != "\n", output))
            if difference := comparison.difference(Path(path), rows):
                differing += 1
                print(f"{path}: {difference}")
    print(
        f"{language}: {differing} of {len(paths)} files differ; {comparison.tokens} tokens of "
        f"{len(comparison.ours_for)} kinds agree; the oracle refuses {comparison.refused} files"
    )
    return 1 if differing or not comparison.tokens else 0


if __name__ == "__main__":
    sys.exit(main())
