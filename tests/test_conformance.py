"""Jupyter's own conformance tests. Those for stderr, the pager and clear_output do not apply: no cell uses them."""

import jupyter_kernel_test
import pytest
from kernel_process import SMALL_MACHINE

pytestmark = pytest.mark.usefixtures("kernelspec")


class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "automata"
    language_name = "automata"
    file_extension = ".aut"

    code_hello_world = 'print("hello, world")'
    completion_samples = [
        {"text": "minimi", "matches": ["minimize"]},
        {"text": "x = \\epsilon", "matches": ["ε"]},
        {"text": "\\delta", "matches": ["δ"]},
    ]
    complete_code_samples = ["1 + 1", "x = 2", SMALL_MACHINE]
    incomplete_code_samples = ["dfa M {", "[1, 2,"]
    invalid_code_samples = ["1 + )"]
    code_generate_error = "assert 1 == 2"
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": "2 ^ 10", "result": "1024"}]
    code_display_data = [{"code": SMALL_MACHINE + "\nM\n1", "mime": "image/svg+xml"}]
    code_history_pattern = "6 ? 7"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "minimize"

    test_execute_stderr = test_pager = test_clear_output = None


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "automata"
    support_iopub_welcome = True
