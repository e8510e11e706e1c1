import math
import re
import unittest
from fractions import Fraction
from xml.etree import ElementTree

from program import as_json, output, run
from test_arrange import counts

LOOPS = "bezier (0, 0) (300, 200) (-100, 200) (200, 0)\nbezier (0, 150) (310, -40) (-100, -50) (200, 160)\n"


def svg(body):
    return f"<svg xmlns='http://www.w3.org/2000/svg'>\n{body}\n</svg>"


def path(data):
    return svg(f"<path d='{data}'/>")


def nets(text):
    curves = as_json(text, "arrange")["curves"]
    return [" ".join(f"{p['x']},{p['y']}" for p in curve["control_points"]) for curve in curves]


def point_at(curve, t):
    points = [[Fraction(p[key]) for key in ("x", "y", "weight")] for p in curve["control_points"]]
    n = len(points) - 1
    shares = [math.comb(n, i) * t**i * (1 - t) ** (n - i) * p[2] for i, p in enumerate(points)]
    return [sum(share * p[axis] for share, p in zip(shares, points)) / sum(shares) for axis in (0, 1)]


class Outlines(unittest.TestCase):
    def test_lines_in_every_encoding(self):
        text = "# Bézier\n\n" + LOOPS
        for data in (text, text.replace("\n", "\r\n"), text.encode("utf-8-sig"), text.encode("utf-16")):
            self.assertEqual(counts(data), (12, 14, 4))

    def test_typeset_lines_in_every_encoding(self):
        clean = "bezier (0, -1) (1, 2)\n"
        typeset = clean.replace("-", "\u2013").replace(" ", "\u00a0")
        for encoding in ("utf-8", "utf-16", "utf-32-be", "windows-1252"):
            self.assertEqual(nets(typeset.encode(encoding)), nets(clean), encoding)
            refused = run((typeset[:-1] + " (1, x)").encode(encoding), "arrange")
            self.assertIn(b"line 1, column 27", refused.stderr, encoding)

    def test_lines_saved_by_a_spreadsheet(self):
        whole = "".join(f'"{line}"\n' for line in LOOPS.splitlines())
        cells = whole.replace(",", '","')
        for data in (whole, cells, ",,\n" + LOOPS.replace("\n", ",,\n") + ",,\n", LOOPS.replace(",", "\t"),
                     "sep=;\n" + LOOPS.replace(",", ";")):
            self.assertEqual(nets(data), nets(LOOPS), data)
        self.assertIn(b"cannot read this number", run("bezier (0,5; 1) (2; 2)", "arrange").stderr)

    def test_svg_in_every_encoding(self):
        for encoding in ("utf-8", "utf-16", "windows-1252", "gbk"):
            text = f"<?xml version='1.0' encoding='{encoding}'?>" + svg("<path id='é' d='M0 0H1V1Z'/>")
            self.assertEqual(counts(text.encode(encoding)), (3, 3, 2), encoding)

    def test_weights_give_exact_coordinates(self):
        result = as_json("bezier (1, 0) (1, 1) (0, 1, 2)\nbezier (0, 0) (3/2, 1.5)", "arrange", "--digits", "20",
                         "--locate", "0.6,0.8")
        self.assertIn("0.70710678118654752440", [v["x"].ljust(22, "0") for v in result["vertices"]])
        self.assertEqual(result["edges"][result["locations"][0]["edge"]]["curves"], [0])

    def test_an_edge_names_all_its_curves(self):
        result = as_json("bezier (0,0) (8,16) (16,-8) (24,8)\nbezier (12,4) (8,6) (4,8) (0,0)", "arrange")
        self.assertEqual([edge["curves"] for edge in result["edges"]], [[0, 1], [0]])

    def test_path_commands(self):
        self.assertEqual(nets(path("m.1.2.2-1e-1h1V3zl1 1Z")),
                         ["1/10,1/5 3/10,1/10", "3/10,1/10 13/10,1/10", "13/10,1/10 13/10,3", "13/10,3 1/10,1/5",
                          "1/10,1/5 11/10,6/5", "11/10,6/5 1/10,1/5"])
        self.assertEqual(nets(path("M0,0C1,1 2,1 3,0s2-1 3,0T7,0Q8,1 9,0t2,0L11,0")),
                         ["0,0 1,1 2,1 3,0", "3,0 4,-1 5,-1 6,0", "6,0 6,0 7,0", "7,0 8,1 9,0", "9,0 10,-1 11,0"])

    def test_arcs_lie_exactly_on_their_ellipses(self):
        # The flags, the centre, and the number of pieces.
        for flags, (cx, cy), pieces in (("01", (0, 0), 1), ("10", (0, 0), 3), ("00", (10, 5), 1), ("11", (10, 5), 3)):
            curves = as_json(path(f"M10 0A5 10 90 {flags}0 5"), "arrange")["curves"]
            self.assertEqual(len(curves), pieces)
            for x, y in (point_at(curve, Fraction(1, 3)) for curve in curves):
                self.assertEqual(((x - cx) / 10) ** 2 + ((y - cy) / 5) ** 2, 1)
        for curve in as_json(path("M5 0A5 5 0 1 0 4 3 M0 5A1 1 0 0 0 0-5"), "arrange")["curves"]:
            self.assertEqual(sum(value**2 for value in point_at(curve, Fraction(1, 3))), 25)

    def test_transforms_nest(self):
        body = ("<g transform='translate(10) scale(2, 3)'><path transform='rotate(90 1 1)' d='M0 0H1'/></g>"
                "<defs><circle r='1'/></defs><x:y xmlns:x='x'/><path transform='matrix(1 2 3 4 5 6)' d='M0 0L1 1'/>")
        self.assertEqual(nets(svg(body)), ["14,0 14,3", "5,6 9,12"])

    def test_what_is_wrong_or_unsupported_is_named(self):
        for text, cause in (
            ("bezier (1, 1) (1, 1)", "line 1, column 1: a Bézier curve needs two distinct"),
            ("bezier (0, 0) (1, 1, -1) (2, 0)", "pole"),
            ("bezier (0, 0) (1, nan)", "line 1, column 19: cannot read this number"),
            ("bezier (0, 0) (1)", "(x, y) or (x, y, weight)"),
            ("bezier 0 0 1 1", "expected a control point"),
            (LOOPS + "x^2", "line 3, column 1: expected \"bezier\""),
            (svg("<circle r='1'/>"), "line 2, column 1: the element <circle> is not supported"),
            (svg("<use href='#a'/>"), "<use>"),
            (svg("<g transform='rotate(30)'/>"), "rotate() is not supported"),
            (svg("<g transform='skewX(30)'/>"), "skewX() is not supported"),
            (svg("<g clip-path='url(#a)'/>"), "clip-path is not supported"),
            (svg("<style>g { transform: scale(2) }</style>"), "transform is not supported"),
            (path("M0 0A1 1 0 0 0 1 0"), "centre is irrational"),
            (path("M0 0A1 2 30 0 0 1 0"), "turned by other than right angles"),
            (path("M0 0L1"), "in the attribute d, at character 7: expected a number"),
            (path("L1 1"), "must begin with M"),
            (path("M0 0"), "no path that draws"),
            (path("M0 0L1 1")[:-3], "bad XML"),
        ):
            result = run(text, "arrange")
            self.assertEqual((result.returncode, result.stdout), (1, b""), text)
            self.assertIn(cause, result.stderr.decode())

    def test_the_picture_follows_the_curve_and_keeps_text_as_text(self):
        def drawn(text):
            root = ElementTree.fromstring(output(text, "arrange", "--svg", "-", "--view", "0,840,0,520"))
            line = next(element for element in root.iter() if element.get("id") == "curve-0")
            return root, [tuple(map(float, pair)) for pair in re.findall(r"([-\d.]+),([-\d.]+)", line.get("d"))]

        _, points = drawn("bezier (500, 0) (500, 500) (0, 500, 2)")
        self.assertGreater(len(points), 20)
        for (x, y), (u, v) in zip(points, points[1:]):
            self.assertAlmostEqual(math.hypot((x + u) / 2, 520 - (y + v) / 2), 500, delta=0.15)
        root, points = drawn(svg("<path id='&lt;b>&amp;' d='M10 20L30 40'/>"))
        self.assertEqual(points, [(10, 20), (30, 40)])
        self.assertIn("path #<b>&", [element.text for element in root.iter()])
