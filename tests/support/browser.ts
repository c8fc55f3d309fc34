import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import which from "which";

const CHROMIUM_FLAGS = ["gpu", "quic", "background-networking", "component-update", "sync"].map(
  (part) => `--disable-${part}`,
);

/** A page of a browser that is closed when the test ends. */
export async function openPage(options) {
  const browser = await chromium.launch({ executablePath: which.sync("chromium"), args: CHROMIUM_FLAGS });
  onTestFinished(() => browser.close());
  return browser.newPage(options);
}
