import unittest
from fractions import Fraction

from program import as_json, output


def regions(text, *arguments):
    found = as_json(text, "regions", *arguments)["regions"]
    return [(*map(Fraction, region["interval"]), region["isolating"]) for region in found]


class Regions(unittest.TestCase):
    def test_text(self):
        self.assertEqual(
            output("[-2.1, -1.9] 0 1", "regions", "--range", "0,4", "--width", "1/64", "--digits", "4"),
            "1 region in the range\n  isolating  about 1.375 to 1.453  exactly [11/8, 93/64]\n",
        )

    def test_regions_hold_the_whole_family_and_little_more(self):
        text = "# measured\r\n[−2.1,−1.9], 0, 1\r\n".encode("utf-16")
        [left, (low, high, isolating)] = regions(text, "--range", "-4,4")
        self.assertEqual((left, isolating), ((-high, -low, True), True))
        self.assertTrue(1.8999 < low**2 <= Fraction(19, 10) and Fraction(21, 10) <= high**2 < 2.1001)

    def test_a_possible_double_root_is_undecided(self):
        [(low, high, isolating)] = regions("[-0.01, 0.01] 0 1", "--range", "-1,1", "--width", "1e-3")
        self.assertTrue(-0.102 < low <= -0.1 and 0.1 <= high < 0.102 and not isolating)
        self.assertEqual(regions("[1, 2] 0 1", "--range", "-1,1"), [])

    def test_a_last_control_value_of_zero_counts(self):
        [first, last] = regions("-1 1 0", "--bernstein", "--range", "3,6")
        self.assertTrue(3.999 < first[0] <= 4 <= first[1] < 4.001 and first[2])
        self.assertTrue(5.999 < last[0] and last[1] == 6)
