"""`pipecalc web`: its runtime, its folder and its texts."""

import io
import re
import sys
import tarfile

import pytest

from pipecalc_tools.common.resources import PACKAGE
from pipecalc_tools.pages.phone import folder as site_folder
from pipecalc_tools.pages.phone import runtime
from pipecalc_tools.pages.shared.templates import page_texts
from rigs.files import edit

pytest_plugins = ["rigs.phone"]


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*.*")}


@pytest.fixture
def npm(web_runtime, tmp_path, monkeypatch):
    """An empty cache and no npm. Calling this installs one that packs the given files."""
    programs = tmp_path / "programs"
    programs.mkdir()
    monkeypatch.setenv("PATH", str(programs))
    monkeypatch.setattr(runtime, "user_cache_path", lambda *_, **__: tmp_path / "cache")

    def install(files=web_runtime, then=""):
        with tarfile.open(programs / "packed", "w:gz") as archive:
            for name, content in files.items():
                member = tarfile.TarInfo(f"package/{name}")
                member.size = len(content)
                archive.addfile(member, io.BytesIO(content))
        copy = f"import shutil, sys\nshutil.copy({str(programs / 'packed')!r}, 'package.tgz')"
        (programs / "npm").write_text(f"#!{sys.executable}\n{copy}\n{then}")
        (programs / "npm").chmod(0o755)
        return programs / "npm"

    return install


def test_the_site_is_small_repeatable_and_names_no_other_host(cli, site, tmp_path):
    assert "Wrote" in cli("web", tmp_path)
    assert contents(tmp_path) == site
    assert sum(map(len, site.values())) < 1_300_000
    own = [content for name, content in site.items() if "micropython" not in name]
    assert not any(re.search(rb"https?://", content) for content in own)
    (licence,) = tmp_path.glob("*licence*")
    assert "Damien P. George" in licence.read_text()
    assert licence.name.encode() in site["index.html"]


def test_without_npm_it_takes_a_folder(cli, npm, web_runtime, tmp_path):
    assert re.search("npm is needed.*--runtime FOLDER", cli("web", tmp_path / "site", fails=True))
    given = ("web", tmp_path / "site", "--runtime", tmp_path)
    assert "does not hold micropython.mjs" in cli(*given, fails=True)
    (tmp_path / "package").mkdir()
    for name, content in web_runtime.items():
        (tmp_path / "package" / name).write_bytes(content + b"\n")
    assert "SHA-256 differs" in cli(*given, fails=True)
    assert not (tmp_path / "site").exists()
    for name, content in web_runtime.items():
        (tmp_path / "package" / name).write_bytes(content)
    assert "Wrote" in cli(*given)


def test_what_npm_fetches_is_verified_and_cached(cli, npm, web_runtime, tmp_path):
    command = ("web", tmp_path / "site")
    npm(then="sys.exit('npm error code ENOTFOUND')")
    assert re.search("ENOTFOUND.*--runtime", cli(*command, fails=True))
    npm({})
    assert "what npm fetched is not" in cli(*command, fails=True)
    npm(web_runtime | {runtime.BINARY: b"other"})
    assert "SHA-256 differs" in cli(*command, fails=True)
    assert not (tmp_path / "cache").exists()

    program = npm(then=f"assert sys.argv[-1] == '{runtime.NAME}@1.27.0'")
    cli(*command)
    program.unlink()
    cli(*command)
    (cached,) = (tmp_path / "cache").rglob(runtime.BINARY)
    cached.write_bytes(b"damaged")
    npm()
    cli(*command)
    assert cached.read_bytes() == web_runtime[runtime.BINARY]


def test_other_things_in_the_folder_are_left_alone(cli, site, tmp_path, other_tables):
    folder = tmp_path / "site"
    folder.mkdir()
    others = {"index.html": b"<h1>Plumber</h1>", "sw.js": b"mine", "pipecalc-notes.txt": b"mine"}
    for name, content in others.items():
        (folder / name).write_bytes(content)
    assert "would overwrite" in cli("web", folder, fails=True)
    assert "is a file" in cli("web", folder / "sw.js", fails=True)
    assert contents(folder) == others

    (folder / "index.html").unlink()
    cli("web", folder, "--tables", other_tables)
    cli("web", folder)
    assert contents(folder) == others | site
    edit(other_tables / "pipes.csv", "copper,18,1,yes", "copper,18,x,yes")
    assert "pipes.csv" in cli("web", folder, "--tables", other_tables, fails=True)
    assert contents(folder) == others | site


def test_a_rewrite_that_is_cut_short_leaves_a_whole_site(
    cli, site, other_tables, tmp_path, monkeypatch
):
    write_whole = site_folder.write_whole
    cli("web", tmp_path / "new", "--tables", other_tables)
    for allowed in range(len(site)):
        site_folder.write_site(site, tmp_path / "site")
        turns = iter(range(allowed))

        def write_until_cut(path, content, turns=turns):
            next(turns)
            write_whole(path, content)

        with monkeypatch.context() as patch, pytest.raises(StopIteration):
            patch.setattr(site_folder, "write_whole", write_until_cut)
            site_folder.write_site(contents(tmp_path / "new"), tmp_path / "site")
        left = contents(tmp_path / "site")
        named = re.findall(rb"pipecalc-\w+-[0-9a-f]{12}\.\w+", b" ".join(left.values()))
        assert named and {name.decode() for name in named} <= set(left)


def test_every_text_of_the_pages_is_translated():
    paths = [*PACKAGE.glob("pages/phone/page/*"), PACKAGE / "pages/shared/keypad.html"]
    source = "".join(path.read_text(encoding="utf-8") for path in paths)
    patterns = (r'\bsay\("([^"]+)"', r"data-say[ a-z]*>([^<{]+)", r'"(\{label\}: [^"]+)"')
    said = [text for pattern in patterns for text in re.findall(pattern, source)]
    said += re.findall(r'icon_button\(.*"(\w+)"\)', source)
    legends = re.findall(r': "(\w+)"', " ".join(re.findall("set words = .*", source)))
    dutch = page_texts()["nl"]
    assert {*said, *legends} == set(dutch)
    for english, translated in dutch.items():
        assert set(re.findall(r"{\w+}", english)) == set(re.findall(r"{\w+}", translated))
