"""`automata lab`, with the real JupyterLab."""

import contextlib
import json
import os
import socket
import subprocess
import sys
from pathlib import Path

import psutil
import requests
import websocket
from jupyter_client.session import Session
from kernel_process import PATIENCE, expect_all_gone, wait_for

TOKEN = "test-token"


@contextlib.contextmanager
def lab(automata, home, path, *args):
    """Yields the server's address. The log is home/log."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    env = {name: value for name, value in os.environ.items() if not name.startswith(("JUPYTER", "XDG"))}
    # pip keeps its own settings and cache, which are in the real home.
    env.setdefault("PIP_CACHE_DIR", str(Path.home() / ".cache" / "pip"))
    for config in (Path.home() / ".config" / "pip" / "pip.conf", Path.home() / ".pip" / "pip.conf"):
        if config.exists():
            env.setdefault("PIP_CONFIG_FILE", str(config))
    env.update(HOME=str(home), PATH=str(path), JUPYTER_TOKEN=TOKEN)
    command = [automata, "lab", *args, "--", "--no-browser", "--ip=127.0.0.1", f"--port={port}"]
    with open(home / "log", "w") as log:
        server = psutil.Popen(command, cwd=home, env=env, stdin=subprocess.DEVNULL, stdout=log, stderr=log)

    def is_up():
        assert server.poll() is None, (home / "log").read_text()
        with socket.socket() as attempt:
            return attempt.connect_ex(("127.0.0.1", port)) == 0

    try:
        wait_for(is_up, "JupyterLab", patience=3 * PATIENCE)
        yield f"127.0.0.1:{port}"
    finally:
        if server.poll() is None:
            family = [server, *server.children(recursive=True)]
            server.terminate()
            expect_all_gone(family)


def call(method, address, path, **options):
    with requests.Session() as http:
        http.trust_env = False
        response = http.request(method, f"http://{address}{path}", params={"token": TOKEN}, timeout=PATIENCE, **options)
    response.raise_for_status()
    return response


def evaluate_in_default_kernel(address, code):
    kernel = call("POST", address, "/api/kernels", json={}).json()
    url = f"ws://{address}/api/kernels/{kernel['id']}/channels?token={TOKEN}"
    with contextlib.closing(websocket.create_connection(url, PATIENCE, http_no_proxy=["127.0.0.1"])) as channels:
        channels.send(json.dumps({**Session().msg("execute_request", {"code": code}), "channel": "shell"}, default=str))
        while (message := json.loads(channels.recv()))["msg_type"] not in ("execute_result", "error"):
            pass
    return message["content"]["data"]["text/plain"]


def test_lab_opens_the_tour_and_keeps_a_students_work(automata, tmp_path):
    course = tmp_path / "my course"
    course.mkdir()
    (course / "01-finite-automata.ipynb").write_text("my work")
    with lab(automata, tmp_path, Path(sys.executable).parent, course) as address:
        assert "/lab/tree/00-tour.ipynb" in call("GET", address, "/", allow_redirects=False).headers["Location"]
        assert call("GET", address, "/api/contents/00-tour.ipynb").json()["content"]["cells"]
        assert evaluate_in_default_kernel(address, "size(minimize(/(a+b)*abb/))") == "4"
    assert (course / "01-finite-automata.ipynb").read_text() == "my work"
    assert not list(course.rglob("*.go"))
    assert "private" not in (tmp_path / "log").read_text()


def test_lab_installs_jupyterlab_once_where_there_is_only_python(automata, tmp_path):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "python3").symlink_to(Path(sys.executable).resolve())
    for says in ("being installed in a private virtual environment", "Using the private JupyterLab"):
        with lab(automata, tmp_path, tmp_path / "bin") as address:
            assert evaluate_in_default_kernel(address, "2 ^ 10") == "1024"
        assert says in (tmp_path / "log").read_text()
    assert (tmp_path / "automata-course" / "00-tour.ipynb").exists()


def test_lab_says_when_there_is_no_python(automata, tmp_path):
    env = {"HOME": str(tmp_path), "PATH": str(tmp_path)}
    result = subprocess.run([automata, "lab"], env=env, capture_output=True, text=True, timeout=PATIENCE)
    assert result.returncode == 1 and "install Python" in result.stderr
