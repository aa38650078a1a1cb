"""Uses the registered kernel through Jupyter's own client. Jupyter picks free ports on 127.0.0.1 for it."""
import base64
import pathlib
import unittest

import nbformat
import zmq
from jupyter_client.manager import start_new_kernel
from jupyter_client.session import Session
from nbclient import NotebookClient

PATIENCE = 60


def text_of(outputs, name="stdout"):
    return "".join(output["text"] for output in outputs if output.get("name") == name)


class Notebook(unittest.TestCase):
    def test_is_executed(self):
        sources = [
            'x = 0.1 + 0.2\ndisp ("é"); warning ("careful")',
            "function inner (), error ('my:id', 'no %d', 7); end\nfunction outer (), inner (); end\nouter ()",
            "for k = 1:3, plot (k * x * (1:3)); title (sprintf ('frame %d', k)); pause (0.05); end",
            "system ('echo out; echo err >&2');",
            "input ('n? ')",
        ]
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
        NotebookClient(notebook, kernel_name="octavo", timeout=PATIENCE, allow_errors=True).execute()
        nbformat.validate(notebook)
        printed, [error], [figure], command, [refusal] = [cell.outputs for cell in notebook.cells]

        self.assertEqual([cell.execution_count for cell in notebook.cells], [1, 2, 3, 4, 5])
        self.assertEqual(notebook.metadata.language_info.name, "octave")
        self.assertEqual(text_of(printed), "x = 0.3000\né\n")
        self.assertEqual(text_of(printed, "stderr"), "warning: careful\n")
        self.assertEqual((error.ename, error.evalue), ("my:id", "no 7"))
        self.assertRegex("\n".join(error.traceback), r"inner at line 1 .*\n +outer at line 2")
        self.assertIn("frame 3", figure.data["image/svg+xml"])
        self.assertEqual(base64.b64decode(figure.data["image/png"])[:4], b"\x89PNG")
        self.assertEqual((text_of(command), text_of(command, "stderr")), ("out\n", "err\n"))
        self.assertIn("cannot read input", refusal.evalue)


class Conversation(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.manager, cls.client = start_new_kernel(kernel_name="octavo", startup_timeout=PATIENCE)

    @classmethod
    def tearDownClass(cls):
        cls.client.stop_channels()
        cls.manager.shutdown_kernel()

    def reply(self):
        return self.client.get_shell_msg(timeout=PATIENCE)["content"]

    def run_cell(self, code, **options):
        outputs = []
        collect = lambda message: outputs.append(message["content"])
        self.client.execute_interactive(code, output_hook=collect, timeout=PATIENCE, **options)
        return text_of(outputs)

    def await_output(self, text):
        while text not in self.client.get_iopub_msg(timeout=PATIENCE)["content"].get("text", ""):
            pass

    def test_input(self):
        answer = lambda request: self.client.input(f"{len(request['content']['prompt'])} * 2")
        self.assertEqual(self.run_cell("n = input ('n? ')", allow_stdin=True, stdin_hook=answer), "n = 6\n")

    def test_interrupt_keeps_the_variables(self):
        for number, wait in enumerate(["while true, end", "pause (600)", "input ('? ')"]):
            self.client.execute(f"kept = {number}; disp ('started'); {wait}", allow_stdin=True)
            self.await_output("started")
            if "input" in wait:
                self.client.get_stdin_msg(timeout=PATIENCE)
                self.client.control_channel.send(self.client.session.msg("interrupt_request", {}))
            else:
                self.manager.interrupt_kernel()
            self.assertEqual(self.reply()["ename"], "octavo:interrupt")
            self.assertEqual(self.run_cell("kept"), f"kept = {number}\n")

    def test_an_error_stops_the_cells_that_wait(self):
        self.client.execute("pause (0.5); error ('first')")
        self.client.execute("late = 1")
        self.assertEqual([self.reply()["status"], self.reply()["status"]], ["error", "aborted"])
        self.assertEqual(self.run_cell("disp (exist ('late'))"), "0\n")

    def test_completion(self):
        self.run_cell("record.weight = 1;")
        self.client.complete("'😀';\ny = record.we + 1", 18)
        reply = self.reply()
        self.assertEqual((reply["matches"], reply["cursor_start"], reply["cursor_end"]), (["record.weight"], 9, 18))

    def test_inspection(self):
        self.run_cell("answer = 42;")
        for code, position, text in [("answer + 1", 2, "answer = 42"), ("linspace (abs (1), ", 19, "linspace (")]:
            self.client.inspect(code, position)
            self.assertIn(text, self.reply()["data"]["text/plain"])
        self.client.inspect("no_such_name")
        self.assertFalse(self.reply()["found"])

    def test_is_complete(self):
        for code, status in [("x = 1", "complete"), ("for k = 1:3", "incomplete"), ("x = )", "invalid")]:
            self.client.is_complete(code)
            self.assertEqual(self.reply()["status"], status)

    def test_a_wrong_signature_is_ignored(self):
        with zmq.Context() as context, context.socket(zmq.DEALER) as socket:
            socket.connect(f"tcp://{self.manager.ip}:{self.manager.shell_port}")
            Session(key=b"wrong").send(socket, "execute_request", {"code": "unsigned = 1"})
            socket.send_multipart([b"no message"])
            # One socket keeps its order, so the first reply shows that the two before were passed over.
            Session(key=self.manager.session.key).send(socket, "kernel_info_request", {})
            self.assertTrue(socket.poll(1000 * PATIENCE))
            self.assertIn(b"kernel_info_reply", socket.recv_multipart()[2])
        self.assertEqual(self.run_cell("disp (exist ('unsigned'))"), "0\n")

    def test_restart_forgets_the_variables_and_closes_the_files(self):
        self.run_cell("old = 1; fputs (fopen ('log.txt', 'w'), 'kept');")
        self.manager.restart_kernel()
        self.client.wait_for_ready(timeout=PATIENCE)
        self.assertEqual(self.run_cell("disp (exist ('old'))"), "0\n")
        self.assertEqual(pathlib.Path("log.txt").read_text(), "kept")


unittest.main()
