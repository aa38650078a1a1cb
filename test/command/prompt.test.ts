// Drives the prompt through a real pseudo-terminal, which util-linux's `script` provides.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMAND, converse, scratch } from "../support/command.js";

const OCTAVO = `"${process.execPath}" "${COMMAND}"`;
const [CTRL_A, CTRL_C, CTRL_D, CTRL_K, CTRL_P, CTRL_R, CTRL_Y, CTRL_Z] = [..."ACDKPRYZ"].map((key) =>
  String.fromCharCode(key.charCodeAt(0) - 64),
);
const UP = "\x1b[A";

const inTerminal = (line, place) => converse("script", ["-qfec", `stty cols 40 rows 24; ${line}`, "/dev/null"], place);

async function atPrompt(place = scratch(), environment = "") {
  const terminal = inTerminal(`exec env ${environment} ${OCTAVO}`, place);
  await terminal.sees("octave:1> ");
  /** Types keys, and returns what appears up to the prompt of this number. */
  const enter = (keys, next) => (terminal.type(keys), terminal.sees(`octave:${next}> `));
  return { ...terminal, enter };
}

describe.skipIf(process.platform !== "linux")("the prompt", () => {
  test("takes a block over several lines, pasted lines, and Ctrl-D", async () => {
    const { type, sees, enter, ended } = await atPrompt();
    type("for k = 1:2\r");
    await sees("> ");
    expect(await enter("k * 11\rend\r", 2)).toMatch(/ans = 11\s+ans = 22/);
    expect(await enter("a = 5;\rb = [a\r6];\rsum (b) * 7\r", 5)).toContain("ans = 77");
    expect(await enter("x = (1:10) * 1000\r", 6)).toContain("Columns 1 through 5:");
    type(CTRL_D);
    expect(await ended).toBe(0);
  });

  test.each([
    ["with", (text) => `\x1b[200~${text}\x1b[201~`],
    ["without", (text) => text],
  ])("takes pasted tabs and long lines unchanged, %s marks", async (_, pasted) => {
    const { enter } = await atPrompt();
    expect(await enter(`${pasted("B = [1.5\t20\t300\r\n4\tpi\t6]; disp (mat2str (B, 3))")}\r`, 2)).toContain(
      "[1.5 20 300;4 3.14 6]",
    );
    const long = `a = 1;\rb = [${"1\t".repeat(6000)}];\rn = sum (b) + sum ('\t')`;
    expect(await enter(`${pasted(long)}\r`, 5)).toContain("n = 6009");
  });

  test("edits, recalls and searches lines, also in the next run", async () => {
    const place = scratch();
    const first = await atPrompt(place);
    await first.enter("n = 6 * 7\r", 2);
    expect(await first.enter(`${UP} + 1\r`, 3)).toContain("n = 43");
    expect(await first.enter(`2 * 50${CTRL_A}${CTRL_K}1 + ${CTRL_Y}\r`, 4)).toContain("ans = 101");
    first.type("quit\r");
    await first.ended;
    const second = await atPrompt(place);
    expect(await second.enter(`${CTRL_P}${CTRL_P}\r`, 2)).toContain("ans = 101");
    expect(await second.enter(`${CTRL_R}7 +\r`, 3)).toContain("n = 43");
    expect(await second.enter("history\r", 4)).toContain("n = 6 * 7");
  });

  test("Up recalls a whole block, also in the next run, beside an older history", async () => {
    const place = scratch({ ".octavo_history": "old = 3 * 9\n" });
    const first = await atPrompt(place);
    await first.enter("for k = 1:2\rk * 11\rend\r", 2);
    first.type(`${UP}\r`);
    await first.sees("ans = 22");
    first.type(CTRL_D);
    await first.ended;
    const second = await atPrompt(place);
    expect(await second.enter(`${UP}\r`, 2)).toMatch(/ans = 11\s+ans = 22/);
    expect(await second.enter(`${UP}${UP}\r`, 3)).toContain("old = 27");
  });

  test.each([
    [".inputrc", ""],
    ["keys", "INPUTRC=keys"],
  ])("has vi's keys when %s asks for them", async (name, environment) => {
    const { enter } = await atPrompt(scratch({ [name]: "$if Octave\nset editing-mode vi\n$endif\n" }), environment);
    expect(await enter("n = 6 * 7\x1b0cwtotal\x1b$r9\r", 2)).toContain("total = 54");
    expect(await enter("1;\r\x1bkkA + 1\r", 4)).toContain("total = 55");
    expect(await enter("\x1b/* 9\rf*r-\x1b\r", 5)).toContain("total = -2");
  });

  test("edit and edit_history start $EDITOR, and run_history runs lines again", async () => {
    const place = scratch({ "it's here/f.m": "function f (), disp (11 * 5), end" });
    const { enter } = await atPrompt(place, "EDITOR='sed -i s/5/7/'");
    await enter(`addpath ("it's here"); f\r`, 2);
    expect(await enter("edit f; f\r", 3)).toContain("77");
    await enter("x = 5 * 12;\r", 4);
    await enter("edit_history\r", 5);
    expect(await enter("x\r", 6)).toContain("x = 84");
    await enter("run_history 3\r", 7);
    expect(await enter("x\r", 8)).toContain("x = 60");
    expect(await enter("run_history 99\r", 9)).toContain("out of range");
  });

  test("completes variables, functions, fields and files", async () => {
    const { type, sees, enter } = await atPrompt(scratch({ "measurements.txt": "123" }));
    await enter("velocity.horizontal = 81;\r", 2);
    for (const [keys, completed] of [
      ["realsq\t", "rt"],
      [" (veloc\t", "ity"],
      [".hor\t", "izontal"],
    ]) {
      type(keys);
      await sees(keys.slice(0, -1) + completed);
    }
    expect(await enter(")\r", 3)).toContain("ans = 9");
    type("disp ('measu\t");
    await sees("rements.txt");
  });

  test("Ctrl-C stops a loop, a pause and an input, cleans up, and keeps the variables", async () => {
    const { type, sees, enter } = await atPrompt();
    await enter("kept = 42;\r", 2);
    for (const [i, wait] of ["while true, end", "pause (100)", "input ('')"].entries()) {
      type(`unwind_protect, disp (11 * 3); ${wait}; unwind_protect_cleanup, kept++; end\r`);
      await sees("33");
      await enter(CTRL_C, 3 + i);
    }
    expect(await enter("kept\r", 6)).toContain("kept = 45");
  });

  test("input reads a line, and an error has colour unless NO_COLOR is set", async () => {
    const { type, sees, enter } = await atPrompt();
    type("x = input (['a' 'ge? ']) + 1\r");
    await sees("age? ");
    expect(await enter("20\r", 2)).toContain("x = 21");
    expect(await enter("nope\r", 3)).toContain("\x1b[1;31merror:");
    const plain = await atPrompt(scratch(), "NO_COLOR=1");
    expect(await plain.enter("nope\r", 2)).toContain("error: 'nope' undefined");
  });

  test("reads an edited function again, and pages long output", async () => {
    const place = scratch({ "f.m": "function f (), disp (11 * 5), end" });
    const { enter } = await atPrompt(place, "PAGER='tr 0-9 a-j'");
    expect(await enter("f\r", 2)).toContain("55");
    fs.writeFileSync(`${place.cwd}/f.m`, "function f (), disp (11 * 66), end");
    expect(await enter("f\r", 3)).toContain("726");
    await enter("more on\r", 4);
    expect(await enter("(1:50)'\r", 5)).toMatch(/ej\s+fa/);
  });

  test("Ctrl-Z suspends, and the terminal is sound after fg and after exit", async () => {
    const { type, sees } = inTerminal("HISTFILE=/dev/null PS1='shell$ ' exec bash --norc -i", scratch());
    await sees("shell$ ");
    type(`before=$(stty -g); ${OCTAVO} -q\r`);
    await sees("octave:1> ");
    type("x = 8;\r");
    await sees("octave:2> ");
    type(CTRL_Z);
    await sees("Stopped");
    await sees("shell$ ");
    type("fg\r");
    await sees("octave:2> ");
    type("x * 8\r");
    await sees("ans = 64");
    await sees("octave:3> ");
    type("exit\r");
    await sees("shell$ ");
    type('[ "$before" = "$(stty -g)" ]; echo "differs:$?"\r');
    await sees("differs:0");
  });
});
