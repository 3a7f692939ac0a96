"""Drives report.html in headless Chromium."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

try:
    from selenium import webdriver
    from selenium.webdriver.chrome.service import Service
    from selenium.webdriver.common.by import By
    from selenium.webdriver.common.keys import Keys
    from selenium.webdriver.support.select import Select
except ImportError:
    sys.exit(77)

SOURCE = Path(__file__).resolve().parents[2]
RELPLAN = Path(os.environ.get("RELPLAN", SOURCE / "build/relplan")).resolve()
SMALL = SOURCE / "tests/cases/small.yaml"
EXTENDED = SOURCE / "tests/cases/company-99x17-extended.yaml"
ROWS = "#requirements tbody tr"


def start_browser(profile):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 "--disable-dev-shm-usage", f"--user-data-dir={profile}"]:
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


def number(text):
    return Decimal(text.replace(",", ""))


def backlog():
    """100 requirements in euros. Each team has room for its 10 best, FIN-1080 to FIN-1099."""
    return {
        "name": "Finance", "currency": "EUR", "period": {"days": 50},
        "teams": [{"id": "core-api", "people": 2}, {"id": "web", "people": 2}],
        "uncertainty": {"effort": 0.3},
        "requirements": [
            {"id": f"FIN-{1000 + j}", "title": f"Export the invoices of region {j} for auditors",
             "revenue": 7000 * j + 0.25, "effort": {["core-api", "web"][j % 2]: 10},
             "attributes": {"theme": ["Growth", "Debt", "Compliance"][j % 3]}}
            for j in range(100)]}


def roadmap(releases, requirements):
    """Each requirement has one release that it may ship in, so that the plan is known."""
    return {
        "currency": "EUR", "carry_over": True, "teams": [{"id": "api", "people": 9}],
        "releases": [{"id": f"M{t + 1}", "start": f"2027-{t + 1:02}-01",
                      "end": f"2027-{t + 1:02}-26",
                      "weight": (20 - t) / 20} for t in range(releases)],
        "rules": [{"id": "few", "title": "Keep it small", "at_most": 5, "penalty": 0.25}],
        "requirements": [
            {"id": f"r{j}", "title": f"Self-service onboarding {j}", "effort": 1.5,
             "revenue": {f"M{j % releases + 1}": 12345.67},
             "attributes": {"theme": ["Growth", "Technical debt"][j // releases % 2]},
             **({"by": "M2"} if j == 1 else {})} for j in range(requirements)]}


class ReportPage(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder, ignore_errors=True)
        cls.browser = start_browser(cls.folder / "profile")
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        self.emulate()

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])
        self.assertEqual(self.script("performance.getEntriesByType('resource').length"), 0)

    def emulate(self, width=1200, media="", scheme="light"):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False})
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "media": media, "features": [{"name": "prefers-color-scheme", "value": scheme}]})
        # A page learns of its new width in the next frame.
        self.browser.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def open_report(self, scenario, *flags, exit_code=0, command="solve", page="report.html"):
        """Runs the command on a file or a dictionary, shows its page and returns result.json."""
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        if isinstance(scenario, dict):
            (folder / "scenario.yaml").write_text(json.dumps(scenario, ensure_ascii=False))
            scenario = folder / "scenario.yaml"
        done = subprocess.run([RELPLAN, command, scenario, "-o", folder / "out", *flags],
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, exit_code, done.stderr)
        self.browser.get((folder / "out" / page).as_uri())
        self.saved = folder / "out"
        if page != "report.html":
            return None
        return json.loads((folder / "out/result.json").read_text(), parse_float=Decimal)

    def script(self, expression, *arguments):
        return self.browser.execute_script("return " + expression, *arguments)

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector, shown_only=True):
        return self.script("[...document.querySelectorAll(arguments[0])]"
                           ".filter(each => !arguments[1] || each.checkVisibility())"
                           ".map(each => each.textContent)", selector, shown_only)

    def ids(self):
        return self.texts(ROWS + " .id")

    def assert_fits_a_phone(self):
        self.emulate(width=360)
        self.assertLessEqual(self.script("document.documentElement.scrollWidth"), 360)

    def test_the_figures_equal_the_result(self):
        result = self.open_report(EXTENDED, "--gap", "0.02")
        self.assertEqual(number(self.find("#objective").text), result["objective"])
        self.assertEqual(int(self.find("#selected").text), len(result["selected"]))
        self.assertCountEqual(self.texts(ROWS + ":has(.in) .id", False), result["selected"])
        cells = self.texts("#transfers td", False)
        self.assertGreater(len(cells), 0)
        self.assertCountEqual(zip(cells[0::5], cells[1::5], map(Decimal, cells[2::5])),
                              [(move["from"], move["to"], move["days"])
                               for move in result["transfers"]])
        self.assertEqual(len(self.texts("#packages td .in", False)), len(result["packages"]))
        self.assertEqual(len(self.texts(".chosen circle")), len(result["selected"]))
        loads = [list(map(number, text.split(" of "))) for text in self.texts(".loads .amount")]
        self.assertEqual(loads, [[team["work"], team["available"]] for team in result["teams"]])
        self.assert_fits_a_phone()

    def test_sorting_by_mouse_and_keyboard(self):
        self.open_report(SMALL)
        revenue = self.find("#requirements th:nth-child(3) button")
        revenue.click()
        figures = [100, 35, 24, 20, 12, 10, 10, 10, 5]
        self.assertEqual(list(map(int, self.texts(ROWS + " td:nth-child(3)"))), figures)
        revenue.send_keys(Keys.ENTER)
        self.assertEqual(list(map(int, self.texts(ROWS + " td:nth-child(3)"))), figures[::-1])
        self.assertEqual(self.texts("[aria-sort=ascending]"), ["Revenue"])
        revenue.send_keys(Keys.SHIFT, Keys.TAB)
        self.browser.switch_to.active_element.send_keys(Keys.SPACE)
        self.assertEqual(self.ids()[:3], ["R67", "R63", "R25"])  # Compare, Faster, Graphical

    def test_filtering(self):
        result = self.open_report(SMALL)
        Select(self.find("#filter-side")).select_by_value("in")
        self.assertCountEqual(self.ids(), result["selected"])
        Select(self.find("#filter-side")).select_by_value("")
        self.find("#filter-text").send_keys("ORDER")
        self.assertCountEqual(self.ids(), ["R12", "R34", "R63"])
        Select(self.find("#filter-team")).select_by_visible_text("B")
        self.assertEqual(self.ids(), ["R34"])
        self.assertEqual(self.find("#filter-count").text, "1 of 9 match.")

    def test_users_text_stays_text(self):
        first = '</script><script>document.title = "run"</script>'
        second = '"><img src=x onerror="document.title = 1">{{title}}</title></svg>'
        self.open_report({
            "name": first, "transfers": {"efficiency": 0.5},
            "teams": [{"id": first, "capacity": 1}, {"id": second, "capacity": 20}],
            "requirements": [
                {"id": first, "title": second, "revenue": 5, "effort": {first: 4},
                 "requires": [second]},
                {"id": second, "title": first + "w" * 200, "revenue": 1, "effort": {second: 1}}],
            "packages": [{"id": second, "requirements": [first], "bonus": 1}]}, "--side-by-side")
        self.assertEqual(self.browser.title, first)
        self.assertEqual(self.ids(), [first, second])
        self.assertEqual(self.texts(".loads b"), [first, second])
        self.assertEqual(self.script("[document.scripts.length, document.images.length]"), [1, 0])
        self.assert_fits_a_phone()

    def test_five_thousand_requirements_are_folded_but_all_sorted_searched_and_printed(self):
        self.open_report({"teams": [{"id": "all", "capacity": 2500}], "requirements": [
            {"id": f"r{n}", "title": f"Zoë {n}", "revenue": n, "effort": 1} for n in range(5000)]})
        self.assertEqual(len(self.ids()), 100)
        for _ in range(2):
            self.find("#requirements th:nth-child(3) button").click()
        self.assertEqual(self.ids()[:2], ["r0", "r1"])
        self.emulate(media="print")
        self.assertEqual(len(self.ids()), 5000)
        self.emulate()
        self.find("#filter-text").send_keys("r4 zoe")
        self.find("#requirements .unfold").send_keys(Keys.ENTER)
        self.assertEqual(len(self.ids()), 1111)
        self.find("a[data-show=out]").click()
        self.assertEqual(self.find("#filter-count").text, "2500 of 5000 match.")

    def lefts(self, selector):
        return self.script("[...document.querySelectorAll(arguments[0])]"
                           ".map(each => Math.round(each.getBoundingClientRect().left))", selector)

    def test_a_roadmap_has_columns_when_wide_or_printed_and_a_list_on_a_phone(self):
        for releases, requirements, columns in [(3, 20, 3), (12, 300, 4)]:
            with self.subTest(releases=releases):
                self.emulate()
                result = self.open_report(roadmap(releases, requirements))
                self.assertEqual(self.script(
                    "[...document.querySelectorAll('#roadmap .release')].map(each => "
                    "[...each.querySelectorAll('li')].map(card => card.title).sort())"),
                    [sorted(f"r{j}" for j in range(t, requirements, releases))
                     for t in range(releases)])
                self.assertEqual(self.texts("#roadmap time"),
                                 [release["release_date"] for release in result["releases"]])
                self.assertEqual(self.texts(".promised small"), ["promised by M2"])
                self.assertEqual(self.texts("#roadmap .lanes b")[:2], ["Growth", "Technical debt"])
                self.assertEqual(
                    [number(text.split(" of ")[1]) for text in self.texts("#loads .amount")],
                    [release["teams"][0]["available"] for release in result["releases"]])
                so_far = result["objective"] + Decimal(requirements - 5) / 4
                self.assertEqual(self.texts("#timeline td:nth-child(5)")[-1],
                                 f"{so_far.quantize(Decimal('0.01'), ROUND_HALF_UP):,}")
                self.assertEqual(len(set(self.lefts("#roadmap .release"))), columns)
                self.emulate(width=700, media="print")
                self.assertEqual(len(set(self.lefts("#roadmap .release"))), columns)
                self.assertEqual(len(self.texts("#roadmap li")), requirements)
                self.emulate(width=390, scheme="dark")
                self.assertEqual(len(set(self.lefts("#roadmap .release"))), 1)
                self.assertEqual(self.script(
                    "[document.documentElement, ...document.querySelectorAll('.scroll, .figure')]"
                    ".filter(each => each.scrollWidth > each.clientWidth)"
                    ".map(each => each.closest('section, html').id)"), [])

    def test_a_past_release_shows_as_past(self):
        self.open_report({**roadmap(3, 6),
                          "progress": {"days_elapsed": 25, "done": {"M1": ["r0"]}}})
        self.assertEqual(self.texts("#roadmap .past h3, #roadmap .past .tag, #roadmap .past small"),
                         ["M1", "Past", "1 requirement", "done"])
        self.assertEqual(self.texts("#loads h3"), ["M2", "M3"])

    def test_filtering_and_grouping_by_release_and_attribute(self):
        self.open_report(roadmap(3, 8))
        Select(self.find("[aria-label=theme]")).select_by_visible_text("Growth")
        self.assertCountEqual(self.ids(), ["r0", "r1", "r2", "r6", "r7"])
        Select(self.find("#group-by")).select_by_visible_text("Group by release")
        self.assertEqual(self.texts(".group"), ["M1 (2)", "M2 (2)", "M3 (1)"])
        self.assertEqual(self.find("#filter-count").text, "5 of 8 match.")
        Select(self.find("[aria-label=release]")).select_by_visible_text("M2")
        self.assertEqual(self.ids(), ["r1", "r7"])

    def test_attributes_rules_releases_and_currency_stay_text(self):
        odd = '"><img src=x onerror="document.title = 1">{{title}}</select></script>'
        self.open_report({
            "currency": odd, "teams": [{"id": "t", "capacity": 1}],
            "releases": [{"id": odd, "weight": 0.5}, {"id": "Q2", "weight": 0.25}],
            "hiring": {"offers": [{"team": "t", "cost_per_day": 1, "max_days": 1}]},
            "rules": [{"id": odd, "title": odd, "at_most": 1, "penalty": 1}],
            "requirements": [
                {"id": "a", "revenue": 9, "effort": 2, "by": odd, "attributes": {odd: odd}},
                {"id": "b", "revenue": 9, "attributes": {odd: odd}},
                {"id": "c"}]}, "--side-by-side")
        Select(self.find("#group-by")).select_by_index(2)
        self.assertEqual(self.texts(".group")[0], odd + " (2)")
        self.assertEqual(self.texts("#roadmap h3, #roadmap .lanes b"), [odd, odd, "Q2"])
        self.assertEqual(self.texts("#rules td")[:2], [odd, odd])
        self.assertEqual(self.find("#decision dt").text, f"Weighted value ({odd})")
        self.assertEqual(self.script("[document.scripts.length, document.images.length]"), [1, 0])
        self.assert_fits_a_phone()

    def test_they_stay_text_in_every_analysis(self):
        odd = '"><img src=x onerror="document.title = 1">{{title}}</title></svg></script>'
        scenario = {
            "currency": odd, "teams": [{"id": "t", "people": 1}], "uncertainty": {"effort": 0.5},
            "releases": [{"id": odd, "days": 2, "weight": 1}, {"id": "Q", "days": 2, "weight": .5}],
            "rules": [{"id": odd, "title": odd + "!", "at_most": 2}],
            "baseline": {"selected": {odd: ["c"]}, "change_cost": 0},
            "requirements": [
                {"id": name, "title": odd, "revenue": 9 - k, "effort": 2, "attributes": {odd: odd}}
                for k, name in enumerate("abc")]}
        for command, *flags in [("pack",), ("explain",), ("frontier", "--release", odd),
                                ("evaluate", "--ids", "c"), ("grid", "--axis=teams.t.people=1,2")]:
            with self.subTest(command=command):
                self.open_report(scenario, *flags, "--set", f"requirements.a.title='{odd}'",
                                 command=command,
                                 page="index.html" if command == "grid" else "report.html")
                self.script("document.querySelector('[data-why]')?.click()")
                self.assertIn(odd, self.find("section").get_attribute("textContent"))
                self.assertIn(odd, self.find("#what-if").get_attribute("textContent"))
                self.assertEqual(self.script("[document.scripts.length, document.images.length]"),
                                 [1, 0])

    def assert_opens_with(self, answer):
        """On a phone it is on the first screen, and nothing is cut off or broken in two."""
        self.emulate(width=390)
        headline = self.find("main > :first-child .headline")
        self.assertRegex(headline.text, answer)
        self.assertLess(headline.rect["y"] + headline.rect["height"], 600)
        self.script("document.querySelectorAll('.unfold').forEach(each => each.click())")
        self.assertEqual(self.script(
            "[document.documentElement, ...document.querySelectorAll('.scroll, figure, .figure')]"
            ".filter(each => each.scrollWidth > each.clientWidth)"
            ".map(each => each.closest('section, html').id)"), [])
        self.assertEqual(self.script(
            "[...document.querySelectorAll('.key, .id')].filter(each => each.checkVisibility() &&"
            " each.getBoundingClientRect().height > 1.8 * parseFloat(getComputedStyle(each)"
            ".fontSize)).map(each => each.textContent)"), [])
        self.assertEqual(self.script(
            "[...document.querySelectorAll('svg.chart')].filter(each => each.checkVisibility() &&"
            " each.clientWidth < 0.9 * each.viewBox.baseVal.width).length"), 0)

    def test_each_command_opens_with_its_answer_and_fits_a_phone(self):
        best = ",".join(f"FIN-{1000 + j}" for j in range(81, 100))
        self.open_report(backlog())
        solved = self.saved
        self.assertEqual(self.find("#objective").text, "12,530,005.00")
        self.assertRegex(self.find(".verdict").text, r"^Optimal Chance of fitting: about 2\d% ")
        self.assertIn("would cost at most 1,130,000 EUR (9%)", self.find(".caution").text)
        self.assert_opens_with(r"^Build 20 of the 100 requirements\.$")
        for words, answer in [
                (["explain", "FIN-1079", "--only=requirements"],
                 "^Export the invoices of region 79 for auditors FIN-1079 is left out: forcing it "
                 "in costs 14,000 EUR"),
                (["alternatives", "-n3"], r"^The next best plan gives up 14,000 EUR \(0.1%\)"),
                (["frontier", "--team=web", "--from=80", "--to=120"],
                 "^20 more person-days for web would add 1,092,000.50 EUR; 20 fewer would cost "
                 "1,148,000.50 EUR"),
                (["risk", "--draws=1000"], r"^The chance that this plan fits is 2\d"),
                (["evaluate", "--ids", best, "--changes=1"],
                 r"^Your plan fits, and gives 560,000.25 EUR \(4.5%\) less than the optimum"),
                (["grid", "--axis=teams.web.people=1,2"], "^5 of the 100 requirements vary")]:
            with self.subTest(command=words[0]):
                self.open_report(backlog(), *words[1:], command=words[0],
                                 page="index.html" if words[0] == "grid" else "report.html")
                self.assert_opens_with(answer)
        self.open_report(solved, self.saved / "cells/teams.web.people-1", command="diff",
                         page="diff.html")
        self.assert_opens_with("^5 requirements leave; the value falls by 2,975,001.25 EUR")

    def test_a_roadmaps_explanation_fits_a_phone(self):
        self.open_report(SOURCE / "scenarios/roadmap/replan.yaml", command="explain")
        self.assert_opens_with("^Of those left out, the closest call")

    def test_a_pack_shows_why_for_the_requirement_that_is_selected(self):
        scenario = backlog()
        scenario["requirements"] = scenario["requirements"][76:]
        del scenario["uncertainty"]
        self.open_report({
            **scenario, "progress": {"done": ["FIN-1076"]},
            "baseline": {"selected": [f"FIN-{j}" for j in [1076, 1077, *range(1082, 1100)]],
                         "change_cost": 0}}, "-n2", command="pack")
        self.assertEqual(self.texts("#replan .key"),
                         ["FIN-1076", "FIN-1077", "FIN-1080", "FIN-1081"])
        self.find("#replan .out").click()
        self.assertEqual(self.texts("dialog h2 .id"), ["FIN-1077"])
        self.assertEqual(self.texts("dialog li")[1:3], [
            "Forcing it in costs 28,000.00 EUR.",
            "Then Export the invoices of region 81 for auditors FIN-1081 would leave."])
        self.browser.switch_to.active_element.send_keys(Keys.ESCAPE)
        self.find("#filter-text").send_keys("FIN-1099")
        self.find(ROWS + " .name").send_keys(Keys.ENTER)
        self.assertEqual(self.texts("dialog .reason"),
                         ["fits, and earns revenue; forcing it out costs 140,000.00 EUR"])
        self.assert_opens_with(r"^Replan: 1 done, 1 dropped and 2 added\.$")

    def test_an_infeasible_scenario_says_why_first(self):
        self.open_report(SMALL, "--formulation", "teams", "--set", "requirements.R12.fixed=in",
                         "--set", "requirements.R25.fixed=in", exit_code=3)
        self.assertEqual(self.find(".status").text, "Infeasible")
        self.assertIn("35 days short", self.find("section:nth-child(2)").text)
        self.assertEqual(self.texts(".use.over"), ["35 over"])
        self.assertEqual(self.texts("#objective, #requirements .in"), [])
        self.assert_fits_a_phone()

    def test_side_by_side_in_the_dark_and_in_print(self):
        self.open_report(SMALL, "--side-by-side")
        self.assertEqual(self.texts("#formulations .figure"), ["182", "147", "182"])
        background = "getComputedStyle(document.body).backgroundColor"
        self.emulate(scheme="dark")
        self.assertEqual(self.script(background), "rgb(18, 22, 26)")
        self.emulate(scheme="dark", media="print")
        self.assertEqual(self.script(background), "rgb(255, 255, 255)")
        self.assertEqual(self.texts("nav, .filters"), [])


if __name__ == "__main__":
    if not (shutil.which("chromium") and shutil.which("chromedriver")):
        sys.exit(77)
    unittest.main()
