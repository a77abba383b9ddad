// Chromium with the extension loaded, and its panel open in DevTools.
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { chromiumOptions } from "./browser.js";

async function showPanel() {
  const { InspectorView } = await import("./ui/legacy/legacy.js");
  const view = InspectorView.InspectorView.instance();
  const id = view.tabbedPane.tabIds().find((one) => one.startsWith("chrome-extension"));
  if (id) await view.showPanel(id);
  return Boolean(id);
}

/** Resolves with { browser, page, devtools, panel }. Saved files go to `folder`/saved. */
export async function openPanel(extension, url, folder) {
  const browser = await puppeteer.launch({
    executablePath: chromiumOptions.executablePath,
    args: [...chromiumOptions.args, `--load-extension=${extension}`, "--window-size=1400,900"],
    enableExtensions: true,
    userDataDir: join(folder, "profile"),
    downloadBehavior: { policy: "allow", downloadPath: join(folder, "saved") },
    defaultViewport: null,
    handleDevToolsAsPage: true,
  });
  try {
    const [page] = await browser.pages();
    await page.goto(url);
    const devtools = await page.openDevTools();
    devtools.setDefaultTimeout(90_000);
    const frameOf = (name) => devtools.waitForFrame((frame) => frame.url().endsWith(name));
    // DevTools loads extensions last, so by then its own parts can be called.
    await frameOf("/devtools.html");
    await devtools.waitForFunction(showPanel, { polling: 100 });
    const panel = await frameOf("/panel.html");
    return { browser, page, devtools, panel };
  } catch (error) {
    await browser.close();
    throw error;
  }
}
