import { describe, expect, test } from "vitest";
import { readLessons, runLesson } from "../../scripts/run-lesson.js";
import { BUILTINS } from "../../src/builtins/table.js";
import { run, start } from "../support/octavo.js";

const lessons = [...readLessons()];
const withoutIndent = (text) => text.replace(/^ {7}/gm, "");

test.each(lessons)("the example of %s prints what help shows", (name, lesson) => {
  const session = runLesson(lesson).map((printed, i) => `>> ${lesson.example[i]}\n${printed}`);
  const [, shown] = /Example:\n([^]*)\n\n +See also/.exec(run(`help ${name}`));
  expect(withoutIndent(shown)).toBe(session.join("").trimEnd());
});

test("lessons speak of functions and arguments that exist", () => {
  expect(lessons.length).toBeGreaterThan(300);
  const strays = lessons.flatMap(([name, { related, parameters, remarks }]) => {
    const usage = BUILTINS.get(name).usage.join(" ").match(/\w+/g);
    const unknown = parameters.flatMap(([names]) => names.match(/\w+/g) ?? []).filter((word) => !usage.includes(word));
    const missing = related.filter((other) => BUILTINS.get(other) === undefined);
    return [...unknown, ...missing, ...remarks.filter((line) => line[0] === "@")].map((word) => `${name}: ${word}`);
  });
  expect(strays).toEqual([]);
});

test("another name of a function has its lesson, and a user's function of that name has none", () => {
  expect(run("help upper")).toContain("HELLO WORLD");
  expect(start({ "sum.m": "function sum ()\n% Mine.\nend" }).run("help sum")).not.toContain("Example");
});

describe("lookfor", () => {
  const found = (words) => run(`printf ("%s ", lookfor ("${words}"){:})`).trim().split(" ");

  test.each([
    ["interpolation", ["interp1", "interp2", "spline"], 15],
    ["differential", ["ode45", "lsode"], 5],
    ["eigenvalues", ["eig", "eigs"], 3],
    ["sorting", ["sort"], 1],
    ["random integers", ["randi"], 1],
    ["regression", ["polyfit"], 3],
  ])("%s", (words, names, places) => expect(found(words).slice(0, places)).toEqual(expect.arrayContaining(names)));

  test("searches the user's files, and says when it finds nothing", () => {
    const { run, written } = start({ "mine.m": "function mine ()\n% Does a thing.\n% It frobnicates.\nend" });
    expect(run("lookfor frobnication")).toMatch(/^mine +Does a thing.\n$/);
    expect(run("lookfor zzyzx")).toBe("");
    expect(written.stderr).toContain("zzyzx");
  });
});
