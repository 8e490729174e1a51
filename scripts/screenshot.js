// Takes the README's picture of the first screen: scripts/build && node scripts/screenshot.js
import path from "node:path";
import { slide } from "../tests/browser/analyse.js";
import { launch, openPage, root, serve } from "../tests/browser/browser.js";

const [browser, site] = await Promise.all([launch(), serve()]);
try {
  // With reduced motion the replay stands still, so the picture is the same each time.
  const { page } = await openPage(browser, site.url, { width: 1280, height: 820, scale: 1.5, reducedMotion: true });
  await page.waitForSelector("#race:not([hidden])");
  await slide(page, ".scrubber", 2600);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  const height = await page.$eval("#result", (card) => card.getBoundingClientRect().bottom + 10);
  await page.screenshot({ path: path.join(root, "docs/screenshot.png"), clip: { x: 0, y: 0, width: 1280, height } });
} finally {
  await browser.close();
  site.close();
}
