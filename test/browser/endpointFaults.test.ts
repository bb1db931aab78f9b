import { expect, test } from 'vitest'
import { FEWEST_FILES, runEndpointFaults } from '../faults/endpoint/endpointRun'
import { shareBrowser } from '../support/fixtures'

const { browser } = shareBrowser()

test(
  'through damage, lost replies, kills and reloads, `endpoint` stores every file once and whole, and `sweep` leaves nothing else',
  { timeout: 480_000 },
  async () => {
    const { violations } = await runEndpointFaults(browser(), { seed: '1', fileCount: FEWEST_FILES })
    expect(violations).toEqual([])
  },
)
