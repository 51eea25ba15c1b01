import os
import re
import subprocess
import sys
from zipfile import ZipFile

from tests.browser.driving import ROOT, settle, visit
from tests.browser.exploring import keys, press, title


def test_the_wheel_runs_the_app_outside_the_checkout(page, tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    sources = {file.relative_to(ROOT) for file in (ROOT / "mmf").rglob("*.*") if file.suffix != ".pyc"}
    assert [file for file in sources if not (tmp_path / "site" / file).exists()] == []
    (tmp_path / "mine.csv").write_text("from,to,capacity\ns,a,7\na,t,5\n")
    there = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site"), "PYTHONUNBUFFERED": "1"}}
    root = subprocess.check_output([sys.executable, "-c", "from mmf.formats.samples import ROOT; print(ROOT)"], **there)
    assert root.decode().startswith(str(tmp_path))
    command = [sys.executable, "-m", "mmf", "app", "mine.csv", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **there) as app:
        try:
            address = next(found[0] for line in app.stdout if (found := re.search(r"http://127.0.0.1:\d+", line)))
            visit(page, f"{address}/learn")  # a deep link as the server's first request
            visit(page, address)
            keys(page, "End")
            settle(page)
            assert title(page) == "Minimum maximal flow: 5"
            page.get_by_label("Sample").select_option("zigzag")
            press(page, "Algorithm II")
            keys(page, "End")
            settle(page)
            assert title(page) == "Minimum maximal flow: 1"
        finally:
            app.kill()
