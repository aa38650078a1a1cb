import { randomBytes } from "node:crypto";
import { strFromU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { downloaded, testOnce } from "./browser.js";
import { packed, usePlayground } from "./playground.js";

const { open, visit } = usePlayground();

test("files and folders are made, renamed and deleted, with undo, and outlive the tab", async () => {
  const { page, create, name, button, listed, run, status, current } = await open();
  await name("New folder", "week1");
  await create("week1/twice.m", "function y = twice(x)\ny = 2 * x;\nend");
  await create("week1/main.m", 'disp(twice(4)); mkdir out; csvwrite("out/r.csv", 7)');
  expect(await run()).toBe("8\n");
  await name("Rename week1", "hw1");
  await expect.poll(current).toBe("hw1/main.m");
  await name("Rename hw1/main.m", "hw1/twice.m");
  expect(await status()).toBe("hw1/twice.m is there already.");
  await page.keyboard.press("Escape");
  await name("New file", "../x.m");
  expect(await status()).toContain("cannot be the name");
  await page.keyboard.press("Escape");
  await button("Delete hw1").click();
  expect(await listed()).toEqual([]);
  await button("Undo").click();
  await button("Undo").click();
  await button("Delete week1/twice.m").click();
  await button("Open week1/main.m").click();
  expect(await run()).toContain("'twice' undefined");
  await button("Undo").click();

  const next = await visit(await page.context().newPage());
  await page.close();
  expect(await next.current()).toBe("week1/main.m");
  await expect.poll(next.listed).toEqual(["▾ week1", "main.m", "▸ out", "twice.m"]);
  expect(await next.run("disp(twice(csvread('out/r.csv')))")).toBe("14\n");
  await next.button("Folder week1/out").click();
  expect(String(await downloaded(() => next.button("Download week1/out/r.csv").click()))).toBe("7\n");
});

test("the last keystroke before a reload is kept, also in a lesson", async () => {
  const { page, write, choose, button, script, reload } = await open();
  await write("a = 1");
  await choose("Ties");
  await write("b = 3");
  // The page goes in the very moment of the edit, before the database can have it.
  await Promise.all([
    page.waitForEvent("load"),
    page.evaluate(() => {
      IDBObjectStore.prototype.put = () => ({});
      IDBObjectStore.prototype.get = () => ({});
      document.execCommand("insertText", false, "4");
      setTimeout(() => location.reload(), 50);
    }),
  ]);
  await expect.poll(script).toBe("b = 34");
  await reload();
  expect(await script()).toBe("b = 34");
  await button("Restore the original").click();
  expect(await script()).toMatch(/^%/);
  await choose("script.m");
  expect(await script()).toBe("a = 1");
});

test("all files leave as a zip and come back from one, and a bad zip changes nothing", async () => {
  const first = await open();
  await first.run("mkdir empty; mkdir données; x = 5; save -binary données/x.bin x");
  const zip = await downloaded(() => first.button("Download all").click());
  expect(Object.keys(unzipSync(zip)).sort()).toEqual(["données/", "données/x.bin", "empty/", "script.m"]);
  expect(strFromU8(unzipSync(zip)["script.m"])).toContain("mkdir empty");

  const { add, write, enter, script, status, button, listed } = await open();
  await write("mine = 1");
  await add("all.zip", zip);
  expect(await status()).toContain("That replaced script.m");
  expect(await enter("load données/x.bin; disp([x, isfolder('empty')])")).toBe("   5   1\n");
  await button("Undo").click();
  expect([await script(), await listed()]).toEqual(["mine = 1", ["script.m"]]);
  await add("cut.zip", zip.subarray(0, 60));
  expect(await status()).toContain("cut.zip cannot be unpacked");
  await add("out.zip", zipSync({ "a.m": new Uint8Array(1), "../b.m": new Uint8Array(1) }));
  expect([await status(), await listed()]).toEqual([expect.stringContaining("cannot be the name"), ["script.m"]]);
});

test("a file from Windows opens as text and runs unchanged, and a data file does not run", async () => {
  const { add, button, run, status } = await open();
  const script = Buffer.from('x = 1;\r\ndisp("caf\xe9")\r\n', "latin1");
  await add("old.m", script);
  await button("Open old.m").click();
  expect(await run()).toBe("café\n");
  expect(await downloaded(() => button("Download old.m").click())).toEqual(script);
  await add("table.csv", "a;b\n");
  await button("Open table.csv").click();
  await button("Run").click();
  expect(await status()).toContain("table.csv is not a script");
});

test("edit opens a file, and a click on an error goes to its file and line", async () => {
  const { page, enter, write, choose, run, current } = await open();
  await write("x = 1;\nf(x)");
  await enter("edit f.m");
  expect(await current()).toBe("f.m");
  await write("function f(x)\n% one\nnothing_here\nend");
  await choose("script.m");
  expect(await run()).toMatch(/^error: 'nothing_here' undefined.*\nerror: called from\n {4}f at line 3/);
  const line = () => page.locator(".cm-lineNumbers .cm-activeLineGutter").textContent();
  await page.getByRole("link", { name: "nothing_here" }).click();
  expect([await current(), await line()]).toEqual(["f.m", "3"]);
  await page.getByRole("link", { name: "script at line 2" }).click();
  expect([await current(), await line()]).toEqual(["script.m", "2"]);
});

test("the page says when storage is blocked, or full, and small files still fit", async () => {
  const blocked = await open({
    before: 'IDBFactory.prototype.open = () => { throw new DOMException("", "SecurityError") }',
  });
  expect(await blocked.page.getByRole("alert").textContent()).toContain("gone when the tab closes");
  expect(await blocked.run("x = 2")).toBe("x = 2\n");

  const { page, add, write, button } = await open({
    before: `const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (value, key) {
        if (value.entry.length > 1000) throw new DOMException("", "QuotaExceededError");
        return put.call(this, value, key);
      };`,
  });
  await add("big.dat", "x".repeat(2000));
  await expect.poll(() => page.getByRole("alert").textContent()).toContain("full, and big.dat will not be kept");
  await write("small = 1");
  const other = await visit(await page.context().newPage());
  await expect.poll(other.script).toBe("small = 1");
  await other.page.close();
  await button("Delete big.dat").click();
  await page.getByRole("alert").waitFor({ state: "hidden" });
});

test("two tabs follow each other, and keep both texts when they cannot", async () => {
  const older = await open({ before: "if (location.search) BroadcastChannel.prototype.postMessage = () => {}" });
  await older.write("a = 1");
  const newer = await visit(await older.page.context().newPage());
  await expect.poll(newer.script).toBe("a = 1");
  await newer.write("a = 2");
  await expect.poll(older.script).toBe("a = 2");
  await newer.page.close();

  // This tab's news never arrives, as if the older one had been asleep.
  const silent = await visit(await older.page.context().newPage(), "?silent");
  await silent.run("a = 3");
  await older.page.bringToFront();
  await older.write("a = 4");
  await expect.poll(older.status).toContain("What you wrote here is now script_2.m");
  expect([await older.current(), await older.script()]).toEqual(["script_2.m", "a = 4"]);
  expect(await older.enter("script")).toBe("a = 3\n");
});

test("texts that were stored in format version 1 open, once each", async () => {
  const link = `#script=${packed("theirs = 1")}`;
  const stored = {
    "octavo:text:own": 'disp("é, mine")',
    "octavo:text:ties.m": "edited_lesson = 1",
    "octavo:text:withdrawn.m": "old_lesson = 1",
    [`octavo:text:${link}`]: "theirs = 2",
    "octavo:current": link,
  };
  const { script, choose, run, write, reload, listed } = await open({ stored });
  expect(await script()).toBe("theirs = 2");
  await choose("Ties");
  expect(await script()).toBe("edited_lesson = 1");
  await choose("withdrawn.m");
  expect(await script()).toBe("old_lesson = 1");
  await choose("script.m");
  expect(await run()).toBe("é, mine\n");
  await write("newer = 1");
  await reload();
  expect([await script(), await listed()]).toEqual(["newer = 1", ["script.m", "shared.m", "withdrawn.m"]]);

  const unedited = await open({ stored: { "octavo:current": link } });
  expect(await unedited.script()).toBe("theirs = 1");
});

test("a link of format version 1 becomes a file that stays, and runs only when asked", async () => {
  const { page, script, output, run, reload, choose } = await open({
    // These characters must open for good.
    fragment: "#script=eJxLySwu0FCyycxNVyguSratUMjPSy0qyi-yTcxJLSrRMNS0Uzi8UkkTABNsDaQ",
    stored: { "octavo:text:own": "mine = 1" },
  });
  expect(await script()).toBe('disp("<img src=x onerror=alert(1)> é")');
  expect(await page.getByText("It runs only when you press Run").isVisible()).toBe(true);
  expect(await output()).toBe("");
  expect(await run()).toBe("<img src=x onerror=alert(1)> é\n");
  expect(await page.locator("#output img").count()).toBe(0);
  await choose("script.m");
  await reload();
  expect(await script()).toBe("mine = 1");
  await choose("shared/script.m");
  expect(await script()).toContain("<img");
});

test("Share carries what the script needs, says what it cannot, and leaves the author in her file", async () => {
  const author = await open();
  await author.add("inner.m", 'function y = inner()\ny = csvread("data.csv");\nend');
  await author.add("outer.m", "function y = outer()\ny = inner();\nend");
  await author.add("private_notes.m", "1;");
  await author.add("data.csv", "20\n");
  await author.add("run1.txt", "3\n");
  await author.add("huge.bin", randomBytes(900_000));
  const text = 'disp(outer() + load(sprintf("run%d.txt", 1)))\nif false, load huge.bin, end';
  expect(await author.run(text)).toBe("23\n");
  await author.button("Share").click();
  await expect.poll(author.status).toMatch(/carries run1.txt, data.csv, outer.m, inner.m\. It cannot carry huge.bin/);
  const fragment = await author.page.evaluate(() => location.hash);
  await author.reload();
  expect([await author.current(), await author.script()]).toEqual(["script.m", text]);
  await author.write("later = 1");
  expect(await author.page.evaluate(() => location.hash)).toBe("");

  const reader = await open({ fragment });
  expect(await reader.run()).toBe("23\n");
  await reader.page.evaluate((again) => void (location.hash = again), fragment);
  await expect.poll(() => reader.page.evaluate(() => location.hash)).toBe("");
  await reader.reload();
  expect(await reader.listed()).toEqual(["▾ shared", "data.csv", "inner.m", "outer.m", "run1.txt", "script.m"]);
});

test("a link that is cut short, unpacks to 50 MB or leaves its folder is refused", async () => {
  const { page, status, listed } = await open();
  for (const fragment of [
    `#script=${packed("x = 1234567890").slice(0, -6)}`,
    `#script=${packed(Buffer.alloc(50e6, "x"))}`,
    `#files=${packed('{"version":2,"files":[["../script.m","1"]]}')}`,
  ]) {
    await page.evaluate((hash) => {
      document.querySelector("#status").textContent = "";
      location.hash = hash;
    }, fragment);
    await expect.poll(status).toContain("damaged or too long");
  }
  expect(await listed()).toEqual([]);
});

testOnce("lessons have variables of their own, and a deleted function stops hiding a file", async () => {
  const { run, choose, enter, write, add } = await open();
  await run("sum = 0;");
  await choose("Percentages");
  expect(await run("disp(sum([1 2]))")).toBe("3\n");
  expect(await run("line = 3;")).toBe("");
  expect(await enter("line")).toBe("line = 3\n");
  await choose("script.m");
  expect(await enter('disp([sum, exist("line", "var")])')).toBe("   0   0\n");

  await add("f.m", 'function f()\ndisp("file")\nend');
  expect(await run('1;\nfunction f()\ndisp("editor")\nend\nf')).toBe("editor\n");
  await write('2;\nfunction f()\ndisp("editor")\nend');
  expect(await enter("f()")).toBe("editor\n");
  await write("3;");
  expect(await enter("f()")).toBe("file\n");
});
