import re
from base64 import b64encode
from hashlib import sha256
from html.parser import HTMLParser

import pytest

from yardcore import YardError
from yardcore.reports.figure import HeatMap, Plot, Series
from yardcore.reports.html import html
from yardcore.reports.markdown import markdown, report_markdown
from yardcore.reports.money import Costs
from yardcore.reports.report import Report
from yardcore.reports.svg import figure_html
from yardcore.reports.table import Column, Page, Table
from yardcore.runs.stats import Estimate

MARKUP = "\"'><b id=x>&lt;|*"


class Parsed(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, [name for name, _ in attributes]))

    def handle_data(self, text):
        self.texts.append(text)


def bars(*values):
    points = [(place, Estimate(value, None)) for place, value in enumerate(values)]
    return Plot("Bars", "", "Hours", [Series("s", points)], [f"c{place}" for place in range(len(values))])


def full_of(text):
    series = [Series(text, [(0, Estimate(1, 0.5)), (1, Estimate(2, None))], marker=text)] * 2
    pages = [
        Page(text, text, Table([Column(text, str)], [text] * 30), Plot(text, text, text, series), detail=str),
        Page(text, text, figure=Plot(text, text, text, series, [text, text])),
        Page(text, text, figure=HeatMap(text, text, text, [text], [text], {(text, text): 1})),
    ]
    return Report(text, [text, text], pages, [text], [text], text, [(text, text)], pages, text, text)


def test_markup_in_any_text_adds_no_tag_or_attribute():
    parsed = Parsed(html(full_of(MARKUP)))
    assert parsed.tags == Parsed(html(full_of("x" * len(MARKUP)))).tags
    assert MARKUP in parsed.texts


def test_the_page_loads_nothing_and_its_policy_admits_its_own_style():
    page = html(full_of("x"))
    style = re.search("<style>(.*)</style>", page, re.S)[1]
    assert f"default-src 'none'; style-src 'sha256-{b64encode(sha256(style.encode()).digest()).decode()}'" in page
    assert not re.search(r"<script|<link|src=|href=|style=|@import|url\((?!#)", page)


def test_the_verdict_comes_before_the_table_the_chart_and_the_small_print():
    pages = [Page("Ships", "", Table([Column("n", str)], [1]), bars(1))]
    page = html(Report("Title", ["It is so."], pages, ["Assumed"], ["Omitted"]))
    places = [page.index(part) for part in ("It is so.", "<table>", "<figure>", "Assumed", "Omitted")]
    assert places == sorted(places)


def test_a_long_table_keeps_every_row_and_says_what_paper_lacks():
    page = html(Report("t", ["v"], [Page("Moves", "", Table([Column("n", str)], range(100)))]))
    assert page.count("<td") == 100 and page.count('<tr class="more">') == 84
    assert "The first 16 of 100 rows." in page


def test_a_table_too_wide_for_paper_is_split_and_repeats_the_names():
    columns = [Column("Name", str, names_row=True), *(Column(f"c{n}", lambda _: "9" * 20) for n in range(10))]
    texts = Parsed(html(Report("t", ["v"], [Page("Wide", "", Table(columns, ["a"]))]))).texts
    assert texts.count("Name") == 2 and all(texts.count(f"c{n}") == 1 for n in range(10))


def test_bars_start_at_zero_and_are_in_proportion():
    drawn = re.findall(r'<rect x="([\d.]+)%" y="\d+" width="([\d.]+)%"', figure_html(bars(30, 10, -10)))
    assert drawn == [("25.00", "75.00"), ("25.00", "25.00"), ("0.00", "25.00")]


def test_a_line_that_falls_by_half_is_drawn_from_zero():
    plot = Plot("p", "x", "y", [Series("s", [(5, Estimate(218, None)), (6, Estimate(117, None))])])
    assert 'text-anchor="end">0<' in figure_html(plot)


def test_a_chart_says_when_it_is_cut_or_empty():
    assert "the first 24 of 40" in figure_html(bars(*range(40)))
    assert "the first" not in figure_html(bars(0, 0))
    assert "Nothing to draw" in figure_html(bars())


def test_markdown_cells_stay_text():
    pages = [Page("T", "", Table([Column("a|b", str)], ["x|*y*\nz"]))]
    for text in (markdown("t", pages, "stamp"), report_markdown(Report("t", ["v"], pages))):
        assert r"| a\|b |" in text and r"| x\|\*y\* z |" in text


def test_money_is_hours_times_their_costs():
    costs = Costs(120, 2500, "EUR")
    assert costs.text(costs.of(crane_seconds=1800, ship_seconds=7200)) == "5,060 EUR"
    assert not costs.gaps()


def test_one_cost_alone_says_what_it_leaves_out():
    assert Costs(ship_hour=10).of(crane_seconds=3600, ship_seconds=3600) == 10
    assert "leaves out the cranes' time" in Costs(ship_hour=10).notes()[-1]
    assert "leaves out the ships' time" in Costs(crane_hour=0).notes()[-1]


@pytest.mark.parametrize("given", [(-1, None), (None, float("nan")), (None, None, "EUR"), (1, 1, "a\x1bb")])
def test_impossible_costs_are_refused(given):
    with pytest.raises(YardError):
        Costs(*given)
