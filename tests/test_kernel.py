"""The kernel as jupyter_client and nbclient see it."""

import os
import shutil
import signal
import tempfile
from contextlib import ExitStack
from pathlib import Path

import nbclient
import nbformat
import psutil
import pytest
from jupyter_client.manager import start_new_kernel
from kernel_process import ENDLESS, PATIENCE, SMALL_MACHINE, Kernel, expect_all_gone, tangled_machine, wait_for


@pytest.fixture
def kernel(automata, tmp_path):
    with Kernel(automata, tmp_path) as kernel:
        yield kernel


@pytest.mark.parametrize("transport", ["tcp", "ipc"])
def test_a_whole_life(automata, short_path, transport):
    with Kernel(automata, short_path, transport) as kernel:
        info = kernel.control("kernel_info_request")
        assert info["protocol_version"] == "5.5"
        assert info["language_info"]["mimetype"] == "text/x-automata"
        assert kernel.run(SMALL_MACHINE).has_picture
        family = kernel.family()
        assert kernel.control("shutdown_request", {"restart": False}) == {"status": "ok", "restart": False}
        assert kernel.process.wait(PATIENCE) == 0
    expect_all_gone(family)
    assert os.listdir(short_path) == ["connection.json"]


def test_the_manager_interrupts_and_restarts(kernelspec):
    manager, client = start_new_kernel(kernel_name="automata", startup_timeout=PATIENCE)

    def execute(code, **options):
        return client.execute_interactive(code, timeout=PATIENCE, **options)["content"]

    def interrupt_once_running(message):
        if message["msg_type"] == "execute_input":
            manager.interrupt_kernel()

    try:
        execute("kept = 1")
        assert execute(ENDLESS, output_hook=interrupt_once_running)["status"] == "error"
        assert execute("assert kept == 1")["status"] == "ok"
        assert client.hb_channel.is_beating()
        manager.restart_kernel()
        client.wait_for_ready(PATIENCE)
        reply = execute("kept", output_hook=lambda _: None)
        assert (reply["status"], reply["execution_count"]) == ("error", 1)
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


def by_message(kernel):
    assert kernel.control("interrupt_request") == {"status": "ok"}


def by_signal(kernel):
    os.killpg(kernel.process.pid, signal.SIGINT)


@pytest.mark.parametrize("interrupt", [by_message, by_signal])
def test_an_interrupt_keeps_every_name(kernel, interrupt):
    kernel.run(SMALL_MACHINE)
    request = kernel.begin("before = 5\nprint(before)\n" + ENDLESS)
    next(m for m in kernel.published(request) if m["msg_type"] == "stream")
    interrupt(kernel)
    assert "interrupt" in kernel.finish(request).reply["ename"].lower()
    assert kernel.run('assert before == 5 and "a" in M\ncomplete(M)').has_picture


@pytest.mark.parametrize("interrupt", [by_message, by_signal])
def test_an_interrupt_ends_a_layout(kernel, interrupt):
    kernel.run(SMALL_MACHINE)
    layout = kernel.layout_process()
    request = kernel.begin(tangled_machine())
    spent = sum(layout.cpu_times()[:2])
    wait_for(lambda: sum(layout.cpu_times()[:2]) > spent + 0.02, "the layout to start")
    layout.suspend()  # so that only the interrupt can end it
    interrupt(kernel)
    assert "interrupt" in kernel.finish(request).reply["ename"].lower()
    expect_all_gone([layout])
    assert kernel.run("assert size(Tangle) == 100\nrename(M)").has_picture


def test_a_long_cell_shows_progress_and_clears_it(kernel):
    request = kernel.begin(ENDLESS)
    shown = next(kernel.published(request))
    assert shown["msg_type"] == "display_data" and shown["content"]["data"]["text/plain"]
    by_message(kernel)
    last = [m["content"] for m in kernel.finish(request).outputs if m["msg_type"] == "update_display_data"][-1]
    assert (last["transient"], last["data"]) == (shown["content"]["transient"], {"text/plain": ""})


def test_run_all_stops_at_an_error(kernel):
    requests = [kernel.begin("print(1)\n" + ENDLESS), *(kernel.client.execute("print(2)") for _ in range(3))]
    next(m for m in kernel.published(requests[0]) if m["msg_type"] == "display_data")
    by_message(kernel)
    assert [kernel.finish(r).reply["status"] for r in requests] == ["error", "aborted", "aborted", "aborted"]
    assert kernel.run("print(3)").text == "3"


def test_play_asks_on_the_stdin_channel(kernel):
    request = kernel.begin("play({ a^n b^n | n >= 0 })", allow_stdin=True)
    assert kernel.prompt()
    kernel.client.input("not a word of it")
    assert kernel.prompt()
    by_message(kernel)
    assert "interrupt" in kernel.finish(request).reply["ename"].lower()


def test_nbclient_stores_a_valid_notebook(kernelspec, tmp_path):
    sources = [SMALL_MACHINE, 'print("ε")\nsize(M)', "", "assert false"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    nbclient.execute(notebook, cwd=str(tmp_path), kernel_name="automata", allow_errors=True, timeout=PATIENCE)
    nbformat.validate(notebook)
    drawn, printed, _, failed = (cell.outputs for cell in notebook.cells)
    assert {"text/plain", "text/html", "image/svg+xml"} <= set(drawn[-1].data)
    assert (printed[0].text, printed[1].data["text/plain"]) == ("ε\n", "2")
    assert failed[0].ename == "AssertionError"
    assert notebook.metadata.language_info.codemirror_mode == "automata"


def test_the_kernel_ends_with_its_parent(automata, tmp_path):
    parent = ["sh", "-c", 'JPY_PARENT_PID=$$ "$@" & wait', "sh"]
    with Kernel(automata, tmp_path, launcher=parent) as kernel:
        kernel.run(SMALL_MACHINE)
        kernel.begin(ENDLESS)
        family = kernel.family()
        assert len(family) == 3
        kernel.process.kill()
        expect_all_gone(family)


@pytest.fixture
def host(automata):
    """A folder that every user can enter, with the program and a shared, sticky tmp."""
    with tempfile.TemporaryDirectory(dir="/tmp") as name:
        root = Path(name)
        root.chmod(0o755)
        shutil.copy(automata, root / "automata")
        (root / "automata").chmod(0o755)
        (root / "tmp").mkdir()
        (root / "tmp").chmod(0o1777)
        yield root


def kernel_of(host, uid, home_mode):
    """Only root can be another user. Anyone else tests with their own uid and another home."""
    home, work = host / f"home{uid}", host / f"work{uid}"
    account = {"user": uid, "group": uid, "extra_groups": []} if os.geteuid() == 0 else {}
    for folder, mode in ((home, home_mode), (work, 0o700)):
        folder.mkdir(mode)
        if account:
            os.chown(folder, uid, uid)
    return Kernel(host / "automata", work, env={"HOME": str(home), "TMPDIR": str(host / "tmp")}, **account)


@pytest.mark.parametrize("home_mode", [0o700, 0o500], ids=["own home", "read-only home"])
def test_two_users_share_a_host(host, home_mode):
    (host / "tmp" / "go-graphviz").mkdir(0o000)  # as a third user's other program would leave it
    with ExitStack() as stack:
        for uid in (61001, 61002):
            kernel = stack.enter_context(kernel_of(host, uid, home_mode))
            assert kernel.run(SMALL_MACHINE).has_picture
            assert psutil.Process(kernel.process.pid).uids().effective != 0
