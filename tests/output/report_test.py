"""Use report.html in headless Chromium, as a reader would. The first argument is the program."""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

PROGRAM = sys.argv.pop(1)
EXAMPLES = Path(__file__).resolve().parents[2] / "prm"
LABEL = "</script><img src=x onerror=document.title=1><!--"


def start_browser():
    options = webdriver.ChromeOptions()
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "disable-dev-shm-usage", "window-size=1280,1800"]:
        options.add_argument("--" + flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class Report(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.scratch = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.hole = cls.solve("micromorphic/hole.prm", f'Micromorphic/Probes/Points=equator: 1, 0; "{LABEL}": 0, 1')
        cls.browser = start_browser()
        cls.addClassCleanup(cls.browser.quit)

    @classmethod
    def solve(cls, example, *assignments, exit_code=0):
        folder = tempfile.mkdtemp(dir=cls.scratch)
        command = [PROGRAM, EXAMPLES / example, "--output", folder] + [w for a in assignments for w in ("--set", a)]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == exit_code, done.stderr
        return Path(folder)

    def open(self, folder):
        self.browser.get_log("performance")
        self.browser.get((folder / "report.html").as_uri())
        self.until(lambda: self.browser.execute_script("return document.body.dataset.ready"))

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])
        events = [json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance")]
        urls = [event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"]
        self.assertEqual([Path(url).name for url in urls if not url.startswith(("data:", "chrome"))], ["report.html"])

    def until(self, condition):
        return WebDriverWait(self.browser, 30, 0.05).until(lambda _: condition())

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def pixels(self, selector=".picture canvas"):
        return self.browser.execute_script("return arguments[0].toDataURL()", self.find(selector))

    def changes_picture(self, action, selector=".picture canvas"):
        before = self.pixels(selector)
        action()
        self.until(lambda: self.pixels(selector) != before)

    def drag(self):
        ActionChains(self.browser).drag_and_drop_by_offset(self.find(".picture canvas"), 60, 30).perform()

    def point_at(self, selector, right, down):
        """Move the mouse to so many pixels from the element's middle."""
        actions = ActionChains(self.browser, duration=0)
        actions.move_to_element(self.find(selector)).move_by_offset(right, down).perform()

    def test_each_control_changes_the_picture(self):
        self.open(self.hole)
        self.changes_picture(lambda: self.find(".step").send_keys(Keys.LEFT * 5))
        self.changes_picture(lambda: self.find(".step").send_keys(Keys.LEFT), ".stage .plot canvas")
        self.changes_picture(lambda: Select(self.find(".field")).select_by_value("stress_yy"))
        self.changes_picture(lambda: Select(self.find(".field")).select_by_value("displacement"))
        self.changes_picture(lambda: Select(self.find(".range")).select_by_value("all"))
        self.changes_picture(lambda: Select(self.find(".colours")).select_by_index(1))
        self.changes_picture(lambda: self.find(".scale").send_keys("0"))
        self.changes_picture(self.find(".mesh").click)
        self.changes_picture(self.find(".tools button").click)
        self.changes_picture(self.drag)
        self.changes_picture(self.find(".play").click)

    def test_hovering_shows_the_fields_value(self):
        """Far from the hole the displacement is nearly that of a uniform strain of 0.02."""
        self.open(self.hole)
        self.changes_picture(self.find(".tools button").click)
        self.changes_picture(lambda: Select(self.find(".field")).select_by_value("u_y"))
        self.point_at(".picture canvas", 0, -150)
        text = self.until(lambda: self.find(".hover").text)
        value, height = re.fullmatch(r"u_y = (\S+) mm\n\w+ \(\S+, (\S+)\)", text).groups()
        self.assertGreater(float(height), 10)
        self.assertAlmostEqual(float(value) / 0.02, float(height), delta=2)  # the position is the nearest point's

    def test_hovering_shows_a_curves_value(self):
        self.open(self.hole)
        self.point_at(".stage .plot canvas", 180, -170)
        script = "return Chart.getChart(arguments[0]).tooltip.body?.[0].lines[0]"
        text = self.until(lambda: self.browser.execute_script(script, self.find(".stage .plot canvas")))
        force = json.loads((self.hole / "summary.json").read_text())["results"]["top.force_y"]
        self.assertAlmostEqual(float(re.fullmatch(r".*: (\S+) N", text)[1]), force, delta=0.02 * force)

    def test_labels_stay_text(self):
        self.open(self.hole)
        self.assertIn(LABEL, self.find("main").get_attribute("textContent"))
        self.assertEqual(self.browser.find_elements(By.TAG_NAME, "img"), [])
        self.assertIn("hole", self.browser.title)

    def test_a_lattice_turns(self):
        self.open(self.solve("foam/kelvin_foam.prm"))
        self.changes_picture(self.drag)

    def test_a_failed_run_says_why(self):
        self.open(self.solve("material_point/tensile_test.prm", "Material/Softening=gaussian",
                             "Material point/Strains=", "Material point/Stresses=yy: 2*t", exit_code=3))
        self.assertEqual(self.find(".status").text, "failed")
        self.assertIn("limit load", self.find(".remark.failed").text)

    def test_a_study_has_its_plots(self):
        self.open(self.solve("studies/foam_density.prm"))
        script = "return Chart.getChart(arguments[0]).scales.y.type"
        self.assertEqual(self.browser.execute_script(script, self.find(".plot canvas")), "logarithmic")


if __name__ == "__main__":
    unittest.main()
