import math
import unittest
from xml.etree import ElementTree

from program import PAPER, chebyshev, output

WIDTH, HEIGHT = 840, 520


class Picture:
    def __init__(self, text, *arguments):
        self.source = output(text, "arrange", "--svg", "-", *arguments)
        self.root = ElementTree.fromstring(self.source)
        self.texts = [element.text for element in self.root.findall(".//{*}text")]
        self.vertices = [(float(c.get("cx")), float(c.get("cy"))) for c in self.root.findall(".//{*}circle")]

    def strokes(self, line):
        path = self.root.find(f".//*[@id='line-{line}']").get("d")
        return [[tuple(map(float, point.split(","))) for point in part.split()] for part in path.split("M")[1:]]


class Pictures(unittest.TestCase):
    def test_chebyshev_has_no_noise(self):
        [stroke] = Picture(chebyshev(60), "--view", "-1,1,-2,2").strokes(1)
        self.assertEqual(sum(y == HEIGHT / 4 for _, y in stroke), 31)
        for (x0, y0), (x1, y1) in zip(stroke, stroke[1:]):
            # The middle of each chord is within a fraction of a pixel of the true curve.
            columns = [(x0 + x1) / 2 + step / 50 for step in range(-10, 11)]
            angles = [math.acos(max(-1, min(1, 2 * column / WIDTH - 1))) for column in columns]
            rows = [HEIGHT / 4 * (2 - math.cos(60 * angle)) for angle in angles]
            self.assertTrue(min(rows) - 0.3 < (y0 + y1) / 2 < max(rows) + 0.3, (x0, y0))

    def test_narrow_spike_and_poles(self):
        [stroke] = Picture("1/(1 + 1e30 (x - 1/3)^2)", "--view", "0,1,-1,3").strokes(1)
        self.assertEqual(min(stroke, key=lambda point: point[1]), (WIDTH / 3, HEIGHT / 2))
        strokes = Picture("1/(x^2 - 1)", "--view", "-2,2,-5,5").strokes(1)
        self.assertEqual([(s[0][1] < 0, s[-1][1] < 0) for s in strokes], [(False, True), (False, False), (True, False)])

    def test_vertical_lines(self):
        picture = Picture("x = 1\nx = 2 for 0 <= y <= 1", "--view", "0,4,-2,2")
        self.assertEqual(picture.strokes(1), [[(WIDTH / 4, HEIGHT), (WIDTH / 4, 0)]])
        self.assertEqual(picture.strokes(2), [[(WIDTH / 2, HEIGHT / 2), (WIDTH / 2, HEIGHT / 4)]])
        alone = Picture("x = 100\nx = 300")
        self.assertEqual([alone.strokes(line)[0][0][0] for line in [1, 2]], [WIDTH / 4, WIDTH * 3 / 4])

    def test_view_is_the_same_at_any_scale_and_place(self):
        expected = Picture("(x^2 - 2)\nx").vertices
        self.assertEqual(len(expected), 2)
        for t, scale in [("(x/1e400)", "1e900"), ("(1e400x)", "1e-900"), ("(1e50(x - 1))", "1")]:
            self.assertEqual(Picture(f"{scale}({t}^2 - 2)\n{scale}{t}").vertices, expected, t)

    def test_outlier_is_left_out_and_counted(self):
        picture = Picture("x(x - 1)(x - 2)(x - 3)(x - 1e9)\n0")
        self.assertEqual(len(picture.vertices), 4)
        self.assertGreater(picture.vertices[-1][0] - picture.vertices[0][0], WIDTH / 2)
        self.assertIn("1 vertex is outside the view", picture.texts)

    def test_legend_and_ticks(self):
        picture = Picture("x²\x0b− 1 for 0 <= x <= 1 # </svg> & more", "--view", "0,1,-1e9,1e9")
        for text in ["x² − 1 for 0 <= x <= 1", "0.5", "−4e8"]:
            self.assertIn(text, picture.texts)

    def test_paper(self):
        picture = Picture(PAPER.read_text())
        self.assertEqual(picture.source.count("id='line-"), 25)
        self.assertGreater(len(picture.vertices), 100)
