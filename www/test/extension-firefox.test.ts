// The built extension in Firefox. It is driven through Marionette, the one protocol that can press a toolbar's button.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { test, type TestContext } from "node:test";
import { at } from "../scripts/paths.js";
import { RIGHT, WRONG } from "./samples.js";
import { firefox, firefoxCommand, startBrowser } from "./spawned.js";

const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Notes</title>
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'">
  <p>Le petit garçon parle du chat de la voisine.</p><pre>${WRONG}</pre>`;
const PRESS = `const { extension } = WebExtensionPolicy.getByID(arguments[0]);
  extension.apiManager.global.browserActionFor(extension).triggerAction(window);`;
const ESCAPE = "\uE00C";

type Reply = [
  kind: 1,
  id: number,
  error: { message: string } | null,
  result: unknown,
];

/** Each message is its length in bytes, a colon and JSON. The first is a greeting. */
async function marionette(t: TestContext, port: number) {
  const socket = connect(port, "127.0.0.1");
  t.after(() => socket.destroy());
  const chunks = socket[Symbol.asyncIterator]() as AsyncIterator<
    Buffer,
    undefined
  >;
  let unread = Buffer.alloc(0);
  async function read(): Promise<unknown> {
    const start = unread.indexOf(":") + 1;
    const end = start + parseInt(unread.toString("latin1", 0, start));
    if (end <= unread.length) {
      const message = unread.toString("utf8", start, end);
      unread = unread.subarray(end);
      return JSON.parse(message);
    }
    const { value } = await chunks.next();
    assert.ok(value, "Firefox hung up");
    unread = Buffer.concat([unread, value]);
    return read();
  }
  await read();
  return async <Result>(command: string, parameters: object = {}) => {
    const message = JSON.stringify([0, 1, command, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = (await read()) as Reply;
    if (error) throw new Error(`${command}: ${error.message}`);
    return ((result as { value?: unknown } | null)?.value ??
      (Array.isArray(result) && result)) as Result;
  };
}

test(
  "in Firefox the button mends a page's CoNLL-U, copies it, opens the full page and draws a selection",
  { timeout: 300_000, skip: !firefox && "Firefox is not installed" },
  async (t) => {
    const { home, server, until } = await startBrowser(t, PAGE, (url, home) =>
      firefoxCommand(url, home, "--marionette", "--remote-allow-system-access"),
    );
    const portFile = join(home, "MarionetteActivePort");
    const port = await until(
      () => existsSync(portFile) && readFileSync(portFile, "utf8"),
    );
    const send = await marionette(t, Number(port));
    await send("WebDriver:NewSession");
    const id = await send<string>("Addon:Install", {
      path: at("dist/extension"),
      temporary: true,
    });
    await send("WebDriver:Navigate", { url: server.url });

    const run = <Result>(script: string, ...args: unknown[]) =>
      send<Result>("WebDriver:ExecuteScript", { script, args });
    async function inBrowser<Result>(script: string): Promise<Result> {
      await send("Marionette:SetContext", { value: "chrome" });
      const result = await run<Result>(script, id);
      await send("Marionette:SetContext", { value: "content" });
      return result;
    }
    const find = (host: string, selector: string, text = "") =>
      until(() =>
        run<Record<string, string>>(
          `const [host, selector, text] = arguments, root = document.querySelector(host);
           return [...(root?.shadowRoot ?? root)?.querySelectorAll(selector) ?? []].find((found) => found.textContent.includes(text))`,
          ...[host, selector, text],
        ),
      );
    const click = async (host: string, label: string) =>
      send("WebDriver:ElementClick", {
        id: Object.values(await find(host, "button", label))[0],
      });
    const MENDED = '.arc.new[data-word="1"][data-head="2"]';

    await run(`getSelection().selectAllChildren(document.querySelector("p"))`);
    await inBrowser(PRESS);
    await find("arcmend-overlay", ".multiword");
    const radius = `return getComputedStyle(arguments[0]).borderRadius`;
    assert.equal(
      await run(radius, await find("arcmend-overlay", ".panel")),
      "12px",
    );
    const keys = ["keyDown", "keyUp"].map((type) => ({ type, value: ESCAPE }));
    await send("WebDriver:PerformActions", {
      actions: [{ type: "key", id: "keys", actions: keys }],
    });
    await until(() => run(`return !document.querySelector("arcmend-overlay")`));

    await run("getSelection().removeAllRanges()");
    await inBrowser(PRESS);
    await find("arcmend-card", MENDED);
    await click("arcmend-card", "Copy CoNLL-U");
    await find("arcmend-card", "[role=status]", "Copied.");
    assert.equal(
      await inBrowser("return window.navigator.clipboard.readText()"),
      RIGHT,
    );

    const before = await send<string[]>("WebDriver:GetWindowHandles");
    await click("arcmend-card", "Open in the full page");
    const handle = await until(async () =>
      (await send<string[]>("WebDriver:GetWindowHandles")).find(
        (handle) => !before.includes(handle),
      ),
    );
    await send("WebDriver:SwitchToWindow", { handle });
    await find("#tree", MENDED);
  },
);
