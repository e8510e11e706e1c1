import os
import subprocess
import unittest
from collections import Counter
from fractions import Fraction

from program import PAPER, as_json, output


def counts(text):
    return tuple(int(line.split()[1]) for line in output(text, "arrange").splitlines())


def points(result):
    return [(Fraction(vertex["x"]), Fraction(vertex["y"])) for vertex in result["vertices"]]


class Arrange(unittest.TestCase):
    def test_counts(self):
        for text, expected in [
            ("x^2\n1", (2, 6, 5)),
            ("0", (0, 1, 2)),
            ("x/2\nx", (1, 4, 4)),
            ("x/2\n0.5x\n0 1/2", (0, 1, 2)),
            ("1/x", (0, 2, 3)),
            ("1/x\n2/x\nx", (4, 13, 10)),
            ("(x^2 - 1)/(x - 1)\nx + 1", (0, 1, 2)),
            ("x for 0 <= x <= 2\nx for x >= 1", (3, 3, 1)),
            ("-1/x\n5 for x <= -1", (1, 3, 3)),
            ("1/x\n1/x\n1/x for x <= -1\n1/x for 1 <= x <= 2", (3, 5, 3)),
            ("1/x for x <= -1\n1/x for x >= 1", (2, 2, 1)),
            ("-2x for x >= 0\nx/(x-1)\n-2x\nx/(x-1) for -2 <= x <= 2\nx/(x-1) for 0 <= x <= 3\nx/(x-1)", (5, 10, 6)),
            ("x = 1", (0, 1, 2)),
            ("x = 0\n1/x\n1/x^2", (1, 7, 7)),
            ("x = 1\nx = 2\nx^2\n0", (5, 14, 10)),
            ("x = 1/2 for y <= 0\nx = 0.5 for y >= -1", (2, 3, 2)),
        ]:
            self.assertEqual(counts(text), expected, text)

    def test_paper_agrees_with_core(self):
        core = subprocess.run([os.environ["CORE_ARRANGE"]], input=PAPER.read_bytes(), capture_output=True)
        self.assertEqual(output("", "arrange", str(PAPER)), core.stdout.decode())

    def test_structure_of_a_lens(self):
        result = as_json("x^2/4\n# note\n1", "arrange")
        self.assertEqual(points(result), [(-2, 1), (2, 1)])
        self.assertEqual([vertex["edges"] for vertex in result["vertices"]], [[0, 1, 3, 4], [1, 2, 4, 5]])
        self.assertEqual(
            result["edges"][:2],
            [
                {"source": {"x": "-inf"}, "target": {"vertex": 0}, "curves": [0], "left_face": 0, "right_face": 1},
                {"source": {"vertex": 0}, "target": {"vertex": 1}, "curves": [0], "left_face": 2, "right_face": 3},
            ],
        )
        self.assertEqual([face for face in result["faces"] if face["bounded"]], [result["faces"][2]])
        self.assertEqual(result["faces"][2]["outer"], [1, 4])
        self.assertEqual([(c["line"], c["denominator"]) for c in result["curves"]], [(1, ["4"]), (3, ["1"])])

    def test_poles_overlaps_and_holes(self):
        result = as_json("1/(x - 1)\n5 for -3 <= x <= -1\n5 for -2 <= x <= 0", "arrange", "--digits", "1")
        self.assertEqual(result["edges"][0]["target"], {"x": "1", "y": "-inf"})
        self.assertEqual(result["edges"][1]["source"], {"x": "1", "y": "inf"})
        self.assertEqual([edge["curves"] for edge in result["edges"]], [[0], [0], [1], [1, 2], [2]])
        self.assertEqual(result["faces"][0]["holes"], [[2, 3, 4, 4, 3, 2]])

    def test_vertical_edges(self):
        result = as_json("x = 1/2\nx = 0.5 for 0 <= y <= 2\n2x\nx = 3 for y <= -1", "arrange", "--locate", "0.5,7")
        half = Fraction(1, 2)
        self.assertEqual(points(result), [(half, 0), (half, 1), (half, 2), (3, -1)])
        self.assertEqual([edge["curves"] for edge in result["edges"]], [[0], [0, 1], [0, 1], [0], [2], [2], [3]])
        ends = [result["edges"][0]["source"], result["edges"][3]["target"], result["edges"][6]["source"]]
        self.assertEqual([(Fraction(end["x"]), end["y"]) for end in ends], [(half, "-inf"), (half, "inf"), (3, "-inf")])
        self.assertEqual(result["edges"][0]["left_face"], result["edges"][4]["right_face"])
        self.assertEqual(result["locations"][0]["edge"], 3)

    def test_threads_change_nothing(self):
        text = PAPER.read_text() + "x = 0\n1/x\n"
        self.assertEqual(as_json(text, "arrange", "--threads", "3"), as_json(text, "arrange"))

    def test_incidences_are_consistent(self):
        result = as_json(PAPER.read_text(), "arrange")
        self.assertEqual(points(result), sorted(points(result)))
        sides = Counter((i, edge[side]) for i, edge in enumerate(result["edges"]) for side in ["left_face", "right_face"])
        self.assertEqual(sides, Counter((e, i) for i, face in enumerate(result["faces"]) for e in face["outer"]))
        for (x, y), vertex in zip(points(result), result["vertices"]):
            for edge in vertex["edges"]:
                curve = result["curves"][result["edges"][edge]["curves"][0]]
                terms = [int(c) * float(x) ** k for k, c in enumerate(curve["numerator"])]
                self.assertLess(abs(sum(terms) - y), 1e-12 * sum(map(abs, terms)))

    def test_heights_at_zero_and_at_a_tie(self):
        self.assertEqual([y for _, y in points(as_json("x^2 - 2\n2 - x^2", "arrange"))], [0, 0])
        tie = as_json("x^2 - 1.85\n2.15 - x^2", "arrange", "--digits", "1")
        self.assertEqual([y for _, y in points(tie)], [Fraction(1, 5)] * 2)

    def test_locate(self):
        queries = [word for at in ["-2,1", "1,1/4", "0,0.5", "0,1e-400", "0,-1e-400"] for word in ["--locate", at]]
        lines = output("x^2/4\n1", "arrange", *queries).splitlines()
        self.assertEqual(
            lines[3:6],
            [
                "(-2, 1): vertex 0, on the curves of lines 1, 2",
                "(1, 1/4): edge 1, on the curve of line 1",
                "(0, 1/2): face 2, bounded, next to the curves of lines 1, 2",
            ],
        )
        self.assertEqual([at["face"] for at in as_json("x^2/4\n1", "arrange", *queries)["locations"][2:]], [2, 2, 3])
