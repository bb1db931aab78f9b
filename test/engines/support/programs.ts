import { ensureChromium } from '../../support/chromium'
import { condaProgram } from '../../support/conda'
import { ensureProgram } from '../../support/system'

/** Each gives a program's path, and installs it first if it is missing. */
export const programs = {
  chromium: ensureChromium,
  chromedriver: () => ensureProgram(['chromedriver'], ['chromium-driver']),
  firefox: () => process.env.FIREFOX_PATH ?? ensureProgram(['firefox-esr', 'firefox'], ['firefox-esr']),
  // Debian 12 has no package for it, and the one that npm puts on PATH only downloads another.
  geckodriver: () => process.env.GECKODRIVER_PATH ?? condaProgram('geckodriver', 'geckodriver'),
  webkitDriver: () => ensureProgram(['WebKitWebDriver'], ['webkit2gtk-driver']),
  gjs: () => ensureProgram(['gjs'], ['gjs', 'gir1.2-webkit2-4.1']),
  xvfb: () => ensureProgram(['Xvfb'], ['xvfb']),
  xdotool: () => ensureProgram(['xdotool'], ['xdotool']),
}

/** Runs once before the suite, so that an installation neither runs twice nor counts toward a timeout. */
export default function setup(): void {
  for (const ensure of Object.values(programs)) ensure()
}
