import unittest
from fractions import Fraction
from xml.etree import ElementTree

from program import as_json, output, run

TORUS = "(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + (0.6y + 0.8z)^2)"
SWALLOWTAIL = "z^4 - 2z^2 + x*z + y"


def counts(text, *arguments):
    found = as_json(text, "contour", *arguments)["counts"]
    assert found["vertices"] - found["edges"] + found["faces"] == found["components"]
    return found["nodes"], found["cusps"], found["faces"]


class Contours(unittest.TestCase):
    def test_text(self):
        self.assertEqual(
            sorted(output(SWALLOWTAIL, "contour", "--box", "-3,3,-3,3", "--digits", "4").splitlines()),
            ["  cusp  x = -1.5396  y = -0.3333", "  cusp  x = 1.5396  y = -0.3333", "  node  x = 0  y = 1",
             "cusps: 2", "faces: 3", "nodes: 1"])
        lines = output(SWALLOWTAIL, "contour", "--box", "-3,3,-3,3", *"--locate 0,0.5 --locate 0,0 --locate 0,1".split())
        self.assertRegex(lines, r"\(0, 1/2\): face \d, 4 sheets\n\(0, 0\): edge \d+, on the curve\n"
                                r"\(0, 1\): vertex \d \(node\), on the curve\n$")

    def test_options(self):
        self.assertEqual(counts(TORUS, "--box", "-4,4,-4,4", "--threads", "2"), (2, 4, 5))
        self.assertEqual(counts(TORUS, "--box", "-4,4,-7,7", "--direction", "0,4,-3"), (0, 0, 3))
        self.assertEqual(counts("t^3 + u*t + v", "--box", "-1,1,-1,1", "--variables", "u,v,t"), (0, 1, 2))
        self.assertEqual(counts("x = z^2 - 1\ny = z^3 - z", "--box", "-2,2,-2,2", "--method", "exact"), (1, 0, 3))

    def test_json(self):
        found = as_json("x^2 + y^2 + z^2 = 1", "contour", "--box", "-2,2,-2,2", "--locate", "0,0",
                        "--plane-boxes", "1/4", "--space-boxes", "1/2")
        [place] = found["locations"]
        [[half]] = found["faces"][place["face"]]["boundaries"]
        edge = found["edges"][half["edge"]]
        self.assertEqual((place["sheets"], edge["on_curve"], edge["source"]), (2, True, edge["target"]))
        self.assertEqual(edge["left_face" if half["forward"] else "right_face"], place["face"])
        anchor = found["vertices"][edge["source"]]
        self.assertAlmostEqual(float(anchor["x"]) ** 2 + float(anchor["y"]) ** 2, 1, 7)
        for name, dimension, width in [("plane_boxes", 2, 0.25), ("space_boxes", 3, 0.5)]:
            [chain] = found[name]
            self.assertEqual(chain["edge"], half["edge"])
            self.assertGreater(len(chain["boxes"]), 8)
            for box in chain["boxes"]:
                self.assertEqual([Fraction(high) - Fraction(low) <= width for low, high in box], [True] * dimension)

    def test_tracking(self):
        found = as_json(TORUS, "contour", "--box", "-4,4,-4,4", "--method", "tracking", "--critical-points")
        self.assertEqual((found["method"], found["counts"]["nodes"], found["counts"]["cusps"]), ("tracking", 2, 4))
        self.assertEqual(found["critical_points"], [{"x": x, "y": "0"} for x in ["-3", "-1", "1", "3"]])
        lines = output("x^2 + y^2 + z^2 = 1", "contour", "--box", "0,2,-2,2", "--critical-points")
        self.assertTrue(lines.endswith("faces: 2\n  critical  x = 1  y = 0\n"))

    def test_line_of_sight(self):
        found = as_json("x*z = y", "contour", "--box", "-1,1,-1,1", "--space-boxes", "1", "--depths", "2,3.5")
        [chain] = found["space_boxes"]
        self.assertEqual((chain["edge"], [box[2] for box in chain["boxes"]]), (None, [["2", "11/4"], ["11/4", "7/2"]]))

    def test_picture(self):
        root = ElementTree.fromstring(output(TORUS, "contour", "--box", "-4,4,-4,4", "--svg", "-"))
        faces, nodes, cusps = (root.findall(f".//*[@class='{name}']") for name in ("face", "node", "cusp"))
        self.assertEqual((len(nodes), len(cusps)), (2, 4))
        shades = {(face.find("{*}title").text, face.get("fill")) for face in faces}
        self.assertEqual(sorted(title for title, _ in shades), ["0 sheets", "2 sheets", "4 sheets"])
        self.assertEqual((len(faces), len({fill for _, fill in shades})), (5, 3))

    def test_errors(self):
        box = ["--box", "-1,1,-1,1"]
        for text, arguments, status, cause in [
            (TORUS, [], 2, "--box is required"),
            (TORUS, ["--box", "1,1,0,1"], 2, "not below"),
            (TORUS, [*box, "--plane-boxes", "1"], 2, "--json"),
            (TORUS, [*box, "--locate", "2,0"], 1, "(2, 0) lies outside the box"),
            (TORUS, [*box, "--direction", "0,0,0"], 1, "direction of view is zero"),
            ("7", box, 1, "constant"),
            ("x^2 + y^2 = 1", box, 1, "three variables, not 2 (x, y)"),
            ("(x + y + z)^2", box, 1, "common factor"),
            ("x^65 + y + z", box, 1, "limit of 64"),
            ("x^2 + y^2 = z^2", [*box, "--method", "subdivision"], 1, "near (0, 0)"),
            ("x^2 + y^2 = z^2", [*box, "--method", "tracking"], 1, "near (0, 0)"),
            ("x*z = y", [*box, "--json", "--space-boxes", "1"], 1, "unbounded"),
            (TORUS, [*box, "--json", "--depths", "0,1"], 2, "--space-boxes"),
        ]:
            result = run(text, "contour", *arguments)
            self.assertEqual((result.returncode, result.stdout), (status, b""), arguments)
            self.assertIn(cause, result.stderr.decode())
