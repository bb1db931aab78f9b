import { expect } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { shareLab, type Driver } from './driver'

function describeRequest({ method, url, headers, fields, file, state }) {
  const { host: _host, origin: _origin, referer: _referer, ...rest } = headers
  return { method, url, fields, file, state, headers: { ...rest, 'content-type': rest['content-type']?.split(';')[0] } }
}

/** Plays one scenario on react-dropzone-uploader and on this package, both on React 18. */
export function sideBySide() {
  const browser = shareBrowser()
  const labs = ['rdu', 'component'].map((page) => shareLab(browser, page, { react: 18 }))

  async function playOn(openLab, scenario) {
    const driver = await openLab()
    const result = await scenario(driver)
    const calls = await driver.run((lab) => lab.calls)
    const statuses = {}
    for (const { name, status } of calls) (statuses[name] ??= []).push(status)
    const requests = driver.uploads.requests.map(describeRequest)
    requests.sort((a, b) => String(a.file?.name).localeCompare(String(b.file?.name)))
    return { result, statuses, requests, notes: await driver.notes() }
  }

  async function both(scenario: (driver: Driver) => unknown) {
    const [theirs, ours] = await Promise.all(labs.map((openLab) => playOn(openLab, scenario)))
    return { theirs, ours }
  }

  /** Expects the same statuses, requests, notes and result from both, and returns them. */
  async function same(scenario: (driver: Driver) => unknown) {
    const { theirs, ours } = await both(scenario)
    expect(ours).toEqual(theirs)
    return ours
  }

  return { both, same }
}
