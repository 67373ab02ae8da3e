"""A kernel that a test starts itself, to control its user, environment and sockets."""

import os
import subprocess
import time
from dataclasses import dataclass

import psutil
from jupyter_client.blocking import BlockingKernelClient
from jupyter_client.connect import write_connection_file

# Only turns a hang into a failure.
PATIENCE = 180

SMALL_MACHINE = "dfa M {\n start p\n accept q\n p -> q : a\n q -> p : a\n}"

# Ten billion turns, in no memory to speak of.
ENDLESS = "ten = [0,1,2,3,4,5,6,7,8,9]\n" + "".join(f"for i{n} in ten {{\n" for n in range(10)) + "x = 1\n" + "}\n" * 10


def tangled_machine(size=100):
    """A machine that is slow to lay out."""
    moves = (f"q{state} -> q{(state * 10 + digit) % size} : {digit}" for state in range(size) for digit in (0, 3, 7))
    return "dfa Tangle {\nstart q0\naccept q0\n" + "\n".join(moves) + "\n}"


def wait_for(condition, what, patience=PATIENCE):
    deadline = time.monotonic() + patience
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.005)
    return result


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@dataclass
class Outcome:
    reply: dict
    outputs: list

    @property
    def text(self):
        parts = (m["content"].get("text") or m["content"].get("data", {}).get("text/plain", "") for m in self.outputs)
        return "".join(parts).strip()

    @property
    def has_picture(self):
        return any("image/svg+xml" in m["content"].get("data", {}) for m in self.outputs)


class Kernel:
    def __init__(self, automata, folder, transport="tcp", launcher=(), **popen):
        self.file = folder / "connection.json"
        address = "127.0.0.1" if transport == "tcp" else str(folder / "k")
        _, self.connection = write_connection_file(str(self.file), ip=address, transport=transport, key=b"secret")
        if "user" in popen:
            os.chown(self.file, popen["user"], -1)
        command = [*launcher, automata, "kernel", self.file]
        self.process = psutil.Popen(command, cwd=folder, start_new_session=True, stdin=subprocess.DEVNULL, **popen)
        self.client = None

    def __enter__(self):
        try:
            self.connect()
        except BaseException:
            self.close()
            raise
        return self

    def __exit__(self, *_):
        self.close()

    def connect(self, identity=None):
        self.client = BlockingKernelClient(connection_file=str(self.file))
        self.client.load_connection_file()
        if identity:
            self.client.session.session = identity
            self.client.session.message_count = 10**6  # or its message ids would repeat
        self.client.start_channels(hb=False)
        wait_for(lambda: self.client.iopub_channel.msg_ready() or self.process.poll() is not None, "a welcome")
        assert self.process.poll() is None, "the kernel died"
        assert self.client.get_iopub_msg()["msg_type"] == "iopub_welcome"

    def close(self):
        if self.client:
            self.client.stop_channels()
            self.client = None
        if self.process.poll() is None:
            self.process.terminate()
            self.process.wait(PATIENCE)

    def address(self, channel):
        return f"tcp://127.0.0.1:{self.connection[channel + '_port']}"

    def published(self, request):
        """Yields what a request publishes, up to its idle."""
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                if message["content"].get("execution_state") == "idle":
                    return
                yield message

    def begin(self, code, **options):
        """Returns once the cell is running."""
        request = self.client.execute(code, **options)
        next(m for m in self.published(request) if m["msg_type"] == "execute_input")
        return request

    def finish(self, request):
        outputs = [m for m in self.published(request) if m["msg_type"] not in ("status", "execute_input")]
        reply = self.client.get_shell_msg(timeout=PATIENCE)
        assert reply["parent_header"]["msg_id"] == request
        return Outcome(reply["content"], outputs)

    def attempt(self, code):
        return self.finish(self.client.execute(code))

    def run(self, code):
        outcome = self.attempt(code)
        assert outcome.reply["status"] == "ok", outcome.reply
        return outcome

    def prompt(self):
        stdin, shell = self.client.stdin_channel, self.client.shell_channel
        wait_for(lambda: stdin.msg_ready() or shell.msg_ready(), "a prompt")
        assert stdin.msg_ready(), shell.get_msg()["content"]
        return stdin.get_msg()["content"]["prompt"]

    def control(self, kind, content=None):
        self.client.control_channel.send(self.client.session.msg(kind, content or {}))
        return self.client.get_control_msg(timeout=PATIENCE)["content"]

    def family(self):
        return [self.process, *self.process.children(recursive=True)]

    def layout_process(self):
        (child,) = filter(is_alive, self.process.children())
        return child


def expect_all_gone(processes):
    wait_for(lambda: not any(map(is_alive, processes)), "every process to end")
