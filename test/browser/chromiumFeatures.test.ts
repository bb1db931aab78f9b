import { chromium } from 'playwright-core'
import { expect, test } from 'vitest'
import { ensureChromium, quietFlags } from '../support/chromium'
import { disabledFeatures } from '../support/chromiumFeatures'
import { closeAfterTest } from '../support/fixtures'

test('the tests disable every feature that Playwright would', async () => {
  const options = { executablePath: ensureChromium(), args: quietFlags, host: '127.0.0.1' }
  const server = closeAfterTest(await chromium.launchServer(options))
  const flag = server.process().spawnargs.find((argument) => argument.startsWith('--disable-features='))!
  expect(disabledFeatures).toEqual(expect.arrayContaining(flag.split('=')[1]!.split(',')))
})
