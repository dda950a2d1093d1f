"""Lists the tokens that `tokenize` finds in the files named on standard input.

compare.py describes the output.
"""

import io
import itertools
import keyword
import sys
import token
import tokenize
from collections.abc import Iterator


def rows(source: str) -> Iterator[str]:
    lines = io.StringIO(source, newline="").readlines()
    starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]

    def offset(line: int, column: int) -> int:
        text = lines[line - 1] if line <= len(lines) else ""
        return starts[min(line - 1, len(lines))] + len(text[:column].encode())

    for found in tokenize.generate_tokens(io.StringIO(source, newline="").readline):
        if found.type == token.NL or (found.type == token.FSTRING_MIDDLE and not found.string):
            continue
        kind = token.tok_name[found.exact_type]
        if found.type == token.NAME and keyword.iskeyword(found.string):
            kind = found.string
        if found.type in (token.INDENT, token.DEDENT) or (kind == "NEWLINE" and not found.string):
            yield f"- - {kind}"
        else:
            yield f"{offset(*found.start)} {offset(*found.end)} {kind}"


def main() -> None:
    for path in sys.stdin.read().splitlines():
        with open(path, encoding="utf-8-sig", newline="") as file:
            try:
                print(*rows(file.read()), sep="\n", end="\n\n")
            except (SyntaxError, UnicodeDecodeError, tokenize.TokenError):
                print("refused\n")


if __name__ == "__main__":
    main()
