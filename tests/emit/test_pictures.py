from xml.etree import ElementTree

import macstar
from macstar.combinatorics.queues import signed_queues
from macstar.emit.pictures.scene import scene

SVG = "{http://www.w3.org/2000/svg}"


def test_listing(cli):
    out = cli("queues", "0,1").out
    assert out.split("\n\n") == [
        "#1  weight x2\n  1' |   .  +1\n  1  |   .   1",
        "#2  weight -t^-1\n  1' |   .  -1\n  1  |   .   1",
        "#3  weight (1 - t)/t\n  1' |  -1   .   1->2\n  1  |   .   1",
        "3 signed queues of type (0,1).\n",
    ]
    assert cli("queues", "0,2").out.count("weight") == 15
    assert cli("queues", "0,0,0,6", "--count").out == "2689120\n"
    assert "  1' |  -1\n  1  |   2" in cli("queues", "0,1", "--tableaux").out


def test_a_limit_says_what_was_left_out(cli):
    for language, mark in (
        ("text", "weight"),
        ("svg", "<g "),
        ("tikz", r"\begin{tikzpicture}"),
    ):
        out = cli("queues", "0,0,0,6", "--limit=2", "--format", language).out
        assert out.count(mark) == 2
        assert "2689118 left out" in out


def test_strands_join_their_balls_and_only_go_right():
    wraps = 0
    for queue in signed_queues((0, 2, 2)):
        drawn = scene(queue)
        strands = [s for s in drawn.strokes if s.kind != "edge"]
        balls = {mark.at for mark in drawn.marks if mark.label and mark.kind != "name"}
        for strand in strands:
            xs = [x for x, _ in strand.points]
            assert xs == sorted(xs)
            for x, y in (strand.points[0], strand.points[-1]):
                assert x in (0.4, 3.6) or (round(x), y) in balls
        wrapping = sum(k < j for layer in queue.layers for j, k in layer.pairings)
        assert sum(s.kind == "wrapping" for s in strands) == wrapping
        assert len(strands) == 6 + wrapping
        wraps += wrapping
    assert wraps


def test_svg_tells_the_balls_apart():
    def fills(queue):
        picture = ElementTree.fromstring(queue._repr_svg_())
        return [circle.get("fill") for circle in picture.iter(SVG + "circle")]

    positive, negative = macstar.signed_queues((1,))
    assert fills(positive) == ["white", "white", "white"]  # a ball, then a double ring
    assert fills(negative) == ["white", "black"]
    tableau = ElementTree.fromstring(macstar.Tab(negative)._repr_svg_())
    assert [text.text for text in tableau.iter(SVG + "text")] == [
        "1",
        "1′",
        "1",
        "−1",
        "−1",
    ]
