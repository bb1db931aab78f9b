import type { TestContext } from 'vitest'
import { engine, type Engine } from './engines'

/** What a test may need, and why an engine cannot do it here. docs/how-it-is-tested.md counts the skipped tests. */
const OBSTACLES = {
  'files from another program': { webkit: 'WebKitGTK, unlike Safari, gives a page no dropped or pasted file' },
  'a canvas that cannot be read': {
    chromium: 'Only Firefox has a setting that keeps a page from reading its canvas',
    webkit: 'Only Firefox has a setting that keeps a page from reading its canvas',
  },
  'a frozen page': {
    firefox: 'Only Chromium freezes a page on request',
    webkit: 'Only Chromium freezes a page on request',
  },
  'a private window': { chromium: 'WebdriverIO starts no private Chromium. The tests in test/browser have one' },
  'scrolling by touch': {
    firefox: "Firefox's driver sends a touch to the page, and not to the part of the browser that scrolls",
    webkit: "WebKitGTK's driver turns a touch into a mouse event",
  },
  'a picked folder': { firefox: "Firefox's driver picks only files", webkit: "WebKitGTK's driver picks only files" },
  'word of an edited file': { firefox: 'Firefox reads a file as it now is, and does not say that it has changed' },
  'a coarse pointer': { webkit: 'WebKitGTK cannot pretend to have a touch screen' },
  touch: { webkit: "WebKitGTK's driver turns a touch into a mouse event" },
} satisfies Record<string, Partial<Record<Engine, string>>>

/** Skips the test, with the reason, where the engine or its driver lacks this. */
export function needs({ skip }: TestContext, ability: keyof typeof OBSTACLES): void {
  const obstacle = OBSTACLES[ability][engine]
  skip(obstacle !== undefined, obstacle)
}
