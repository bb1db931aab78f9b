import { expect } from 'vitest'
import { freePort, startProcess } from '../support/processes'
import { ensureProgram, type Driver } from './driver'

/** Drives WebKitGTK's MiniBrowser, which makes no requests of its own, over classic WebDriver. */
export async function startWebKit(): Promise<Driver> {
  const driverPath = ensureProgram(['WebKitWebDriver'], ['webkit2gtk-driver'])
  // MiniBrowser has no headless mode.
  const xvfbRun = ensureProgram(['xvfb-run'], ['xvfb', 'xauth'])
  const port = await freePort()
  const driver = startProcess(xvfbRun, ['--auto-servernum', driverPath, '--host=127.0.0.1', `--port=${port}`])

  async function send(method: string, path: string, body?: object) {
    const reply = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) })
    const { value } = await reply.json()
    if (!reply.ok) throw new Error(`${path}: ${value.error} ${value.message}\n${driver.output()}`)
    return value
  }

  try {
    await expect.poll(() => send('GET', '/status')).toMatchObject({ ready: true })
    const { sessionId, capabilities } = await send('POST', '/session', { capabilities: {} })
    const post = (path: string, body = {}) => send('POST', `/session/${sessionId}${path}`, body)
    const find = async (value: string) => Object.values(await post('/element', { using: 'css selector', value }))[0]
    return {
      version: `${capabilities.browserName}/${capabilities.browserVersion}`,
      goto: (url) => post('/url', { url }),
      pick: async (selector, text) => post(`/element/${await find(selector)}/value`, { text }),
      click: async (selector) => post(`/element/${await find(selector)}/click`),
      evaluate: (expression) => post('/execute/sync', { script: `return ${expression}`, args: [] }),
      close: () => send('DELETE', `/session/${sessionId}`).finally(driver.close),
    }
  } catch (error) {
    await driver.close()
    throw error
  }
}
