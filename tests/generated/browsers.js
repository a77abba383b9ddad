// A blank page in Chromium or Firefox: { evaluate(function, argument), close() }.
import { launchChromium } from "../support/browser.js";

async function launchFirefox() {
  const { launch } = await import("puppeteer-core");
  const executablePath = process.env.FIREFOX ?? "/usr/bin/firefox-esr";
  return launch({ browser: "firefox", executablePath, protocolTimeout: 600_000 });
}

export async function openPage(name = "chromium") {
  const browser = await (name === "firefox" ? launchFirefox() : launchChromium());
  const page = await browser.newPage();
  return {
    // As one string each way, which costs far less than the protocols' own serialisation.
    async evaluate(action, argument) {
      const call = `JSON.stringify((${action})(${JSON.stringify(argument)}))`;
      return JSON.parse(await page.evaluate(call));
    },
    close: () => browser.close(),
  };
}
