import { ensureChromium } from './chromium'

/** Runs once before the browser tests, so that an installation neither runs twice nor counts toward a timeout. */
export default function setup(): void {
  ensureChromium()
}
