"""What goes wrong around a kernel, tried on loopback against kernels that the tests start."""

import contextlib
import os
import random
import signal
import socket
import subprocess

import pytest
import zmq
from jupyter_client.session import Session
from kernel_process import ENDLESS, PATIENCE, SMALL_MACHINE, Kernel, expect_all_gone, tangled_machine, wait_for

CHANNELS = ("shell", "control", "stdin", "iopub", "hb")


@pytest.fixture
def kernel(automata, tmp_path):
    with Kernel(automata, tmp_path, stderr=subprocess.DEVNULL) as kernel:
        yield kernel
        assert kernel.run("6 * 7").text == "42"
        family = kernel.family()
    expect_all_gone(family)


@pytest.fixture
def sockets():
    context = zmq.Context()
    context.rcvtimeo = PATIENCE * 1000
    yield context
    context.destroy(linger=0)


def request(session, code):
    return session.serialize(session.msg("execute_request", {"code": code}))


def test_only_fresh_signed_messages_run(kernel, sockets):
    kernel.run("n = 0")
    owner = Session(key=b"secret")
    genuine = request(owner, "n = n + 1")
    delimiter, _, *parts = request(owner, "n = n + 100")
    nonsense = [b"{", b"[]", b"{}", b"\xff"]
    shell = sockets.socket(zmq.DEALER)
    shell.connect(kernel.address("shell"))
    for frames in (
        genuine,
        genuine,
        request(Session(key=b"guess"), "n = n + 10"),
        [delimiter, b"", *parts],
        [delimiter, genuine[1], *parts],
        [delimiter, owner.sign(nonsense), *nonsense],
        genuine[:3],
        [b""],
        request(owner, "n = n + 1"),
    ):
        shell.send_multipart(frames)
    replies = [owner.deserialize(shell.recv_multipart()[1:])["content"] for _ in range(2)]
    assert [(r["status"], r["execution_count"]) for r in replies] == [("ok", 2), ("ok", 3)]
    assert kernel.run("n").text == "2"


def test_noise_and_silence_on_every_port(kernel):
    greeting = b"\xff" + bytes(8) + b"\x7f\x03\x00NULL".ljust(55, b"\0")
    huge_frame = b"\x06" + (1 << 60).to_bytes(8, "big")
    unknown_type = b"\x04\x19\x05READY\x0bSocket-Type\0\0\0\x03BAD"
    noise = random.Random(1).randbytes(4096)
    with contextlib.ExitStack() as held_open:
        for channel in CHANNELS:
            for data in (b"", noise, greeting + noise, greeting + huge_frame, greeting + unknown_type):
                peer = socket.create_connection(("127.0.0.1", kernel.connection[channel + "_port"]))
                held_open.enter_context(peer).sendall(data)
        kernel.client.stop_channels()
        kernel.connect()
        assert kernel.run("1 + 1").text == "2"


def test_a_stalled_subscriber_costs_the_others_nothing(kernel, sockets):
    stalled = sockets.socket(zmq.SUB)
    stalled.rcvhwm, stalled.rcvbuf = 1, 4096
    stalled.subscribe(b"")
    stalled.connect(kernel.address("iopub"))
    assert b"iopub_welcome" in b"".join(stalled.recv_multipart())
    line = "ab" * 5000
    for batch in range(250):  # 50 MB, which is more than is kept for one subscriber
        code = f'for i in [1,2,3,4,5,6,7,8,9,10] {{\n print("ab"^5000)\n print("ab"^5000)\n}}\nprint({batch})'
        assert kernel.run(code).text.split() == [line] * 20 + [str(batch)]


def test_a_client_reconnects_during_a_cell(kernel):
    running = kernel.begin(ENDLESS)
    identity = kernel.client.session.session
    kernel.client.stop_channels()
    kernel.connect(identity)
    kernel.control("interrupt_request")
    outcome = kernel.finish(running)
    assert outcome.reply["status"] == "error" and outcome.outputs[-1]["msg_type"] == "error"


def test_a_layout_process_killed_at_rest_is_replaced(kernel):
    kernel.run(SMALL_MACHINE)
    layout = kernel.layout_process()
    layout.kill()
    expect_all_gone([layout])
    assert kernel.run("rename(M)").has_picture


def test_a_layout_process_killed_at_work_is_replaced(kernel):
    kernel.run(SMALL_MACHINE)
    layout = kernel.layout_process()
    running = kernel.begin(tangled_machine())
    spent = sum(layout.cpu_times()[:2])
    wait_for(lambda: sum(layout.cpu_times()[:2]) > spent + 0.02, "the layout to start")
    layout.kill()
    assert kernel.finish(running).outputs
    assert kernel.run("assert size(Tangle) == 100\nrename(M)").has_picture


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_a_killed_kernel_leaves_no_process(automata, tmp_path, how):
    with Kernel(automata, tmp_path) as kernel:
        kernel.run(SMALL_MACHINE)
        kernel.begin(tangled_machine())
        family = kernel.family()
        assert len(family) == 2
        kernel.process.send_signal(how)
        expect_all_gone(family)


def test_ten_thousand_cells_in_flat_memory(kernel):
    def source(n):
        if n % 10 == 0:  # a diagram that was never drawn before
            return f"print({n})\ndfa M {{\n start p{n}\n p{n} -> q : a\n}}"
        return f"D = minimize(/(a+b)*abb/)\nprint({n})"

    memory = []
    for first in range(0, 10_000, 100):
        for n, sent in [(n, kernel.client.execute(source(n))) for n in range(first, first + 100)]:
            outcome = kernel.finish(sent)
            assert (outcome.reply["status"], outcome.reply["execution_count"]) == ("ok", n + 1)
            assert outcome.text.split()[0] == str(n) and outcome.has_picture == (n % 10 == 0)
        memory.append(sum(process.memory_info().rss for process in kernel.family()) / 2**20)
    early, late = max(memory[:50]), max(memory[50:])
    print(f"MiB: {memory[0]:.0f} at first, at most {early:.0f} in the first half and {late:.0f} in the second")
    assert late < early + 15


def test_fifty_kernels_start_at_once_on_a_cold_cache(automata, short_path):
    env = {
        **os.environ,
        "HOME": str(short_path),
        "XDG_CACHE_HOME": str(short_path / "cache"),
        "TMPDIR": str(short_path),
    }
    with contextlib.ExitStack() as stack:
        kernels = []
        for n in range(50):
            (short_path / str(n)).mkdir()
            kernels.append(Kernel(automata, short_path / str(n), "ipc", env=env))
            stack.callback(kernels[-1].close)
        for kernel in kernels:
            kernel.connect()
        for kernel, sent in [(kernel, kernel.client.execute(SMALL_MACHINE)) for kernel in kernels]:
            assert kernel.finish(sent).has_picture
        family = [process for kernel in kernels for process in kernel.family()]
    expect_all_gone(family)
