"""Running the program under test, whose path is in ALGREAL."""
import json
import os
import subprocess
from pathlib import Path

PROGRAM = os.environ["ALGREAL"]
PAPER = Path(__file__).resolve().parents[2] / "examples/paper/curves.txt"


def run(text, *arguments, **options):
    data = text.encode() if isinstance(text, str) else text
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run([PROGRAM, *arguments], input=data, stderr=subprocess.PIPE, timeout=120, **options)


def output(text, *arguments):
    result = run(text, *arguments)
    assert result.returncode == 0, result.stderr
    return result.stdout.decode()


def as_json(text, *arguments):
    return json.loads(output(text, *arguments, "--json"))


def chebyshev(degree):
    a, b = [1], [0, 1]
    for _ in range(degree - 1):
        a, b = b, [2 * u - v for u, v in zip([0] + b, a + [0, 0])]
    return " ".join(map(str, b))
