import { expect, test } from 'vitest'
import { runFaults } from '../faults/faultRun'
import { QUOTA_FAULTS } from '../faults/quota'
import { ACTIONS } from '../faults/user'
import { startS3StandIn } from '../storage/s3StandIn'
import { closeAfterTest, shareBrowser } from '../support/fixtures'

const { browser } = shareBrowser()

test(
  'a short fault run ends with every file stored once and whole, no row lost and nothing left behind',
  { timeout: 240_000 },
  async () => {
    const { settings } = closeAfterTest(await startS3StandIn())
    const { violations, counts } = await runFaults(browser(), settings, '1', 30)
    expect(violations).toEqual([])
    expect(Object.keys(counts)).toEqual(expect.arrayContaining(ACTIONS.map((action) => `user: ${action}`)))
    expect(Object.keys(counts)).toEqual(expect.arrayContaining([...QUOTA_FAULTS]))
    expect(counts['ended done']).toBeGreaterThan(10)
  },
)
