import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { chromium } from 'playwright-core'
import { afterEach, expect, test, vi } from 'vitest'
import { ensureChromium } from './chromium'
import { closeAfterTest } from './fixtures'
import { createTempFolder } from './tempFolder'

vi.mock('node:child_process', async (original) => ({ ...(await original()), execFileSync: vi.fn() }))

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

/** A machine with only these programs, where an installer leaves the file `installs`. */
function machine({ programs = [], user = 1000, installs = 'nothing' }) {
  const folder = closeAfterTest(createTempFolder(Object.fromEntries(programs.map((name) => [name, '']))))
  vi.stubEnv('PATH', folder.root)
  vi.stubEnv('CHROMIUM_PATH', '')
  vi.spyOn(process, 'getuid').mockReturnValue(user)
  vi.spyOn(chromium, 'executablePath').mockReturnValue(folder.path('playwrights'))
  const installer = vi.mocked(execFileSync).mockReset()
  installer.mockImplementation(() => writeFileSync(folder.path(installs), ''))
  return { path: folder.path, installer, log: vi.spyOn(console, 'log').mockImplementation(() => {}) }
}

test('the setting comes before PATH, and a wrong one is an error', () => {
  const { path } = machine({ programs: ['chromium', 'mine'] })
  expect(ensureChromium()).toBe(path('chromium'))
  vi.stubEnv('CHROMIUM_PATH', path('mine'))
  expect(ensureChromium()).toBe(path('mine'))
  vi.stubEnv('CHROMIUM_PATH', path('gone'))
  expect(ensureChromium).toThrow(/CHROMIUM_PATH is .*gone/)
})

test.each([
  { user: 0, installs: 'chromium', program: 'apt-get', says: 'apt-get' },
  { user: 1000, installs: 'playwrights', program: process.execPath, says: 'Playwright' },
])('user $user gets a missing browser through $says, and is told', ({ user, installs, program, says }) => {
  const { path, installer, log } = machine({ programs: ['apt-get'], user, installs })
  expect(ensureChromium()).toBe(path(installs))
  expect(installer).toHaveBeenLastCalledWith(
    program,
    expect.arrayContaining(['install', 'chromium']),
    expect.anything(),
  )
  expect(log).toHaveBeenCalledWith(expect.stringContaining(says))
})

test('an installation that leaves no browser is an error', () => {
  machine({})
  expect(ensureChromium).toThrow('Set CHROMIUM_PATH')
})
