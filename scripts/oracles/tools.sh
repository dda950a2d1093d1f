# shellcheck shell=bash
# Sourced by the scripts that run or check the oracles. Installs Python, Go, Node and their checkers
# under target/oracles, once, and puts them on PATH.

oracles=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
target=$(realpath -m "${CARGO_TARGET_DIR:-$oracles/../../target}")
tools=$target/oracles

if [[ ! -x $tools/conda/bin/go ]]; then
    command -v micromamba >/dev/null || { echo "$0: install micromamba first" >&2 && exit 2; }
    micromamba create --yes --quiet --no-pyc --prefix "$tools/conda" --channel conda-forge \
        python=3.12 mypy ruff go-nocgo nodejs=22
fi
export PATH=$tools/conda/bin:$tools/node_modules/.bin:$PATH GOCACHE=$tools/go-cache

# Node and TypeScript look for packages beside the program.
cp "$oracles"/{package.json,javascript_tokens.js} "$tools"
npm install --prefix "$tools" --silent --no-audit --no-fund
